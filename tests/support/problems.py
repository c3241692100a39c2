def refusal(response):
    """(status, code, field) of a test client's response, which must be problem details."""
    assert response.content_type == "application/problem+json", response.data
    problem = response.json
    assert problem["status"] == response.status_code
    assert problem["title"] and problem["detail"]
    return response.status_code, problem["code"], problem.get("field")
