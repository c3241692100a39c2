"""Who may do what: API keys, rate limits, and the guards of a service without keys."""
