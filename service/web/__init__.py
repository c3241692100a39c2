"""What surrounds the routes: dispatch, metrics, logs and the OpenAPI document."""
