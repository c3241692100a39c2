"""What every route shares: reading requests, access, metrics, logs and the OpenAPI document."""
