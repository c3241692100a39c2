import pytest


@pytest.fixture
def write(tmp_path, monkeypatch):
    """`write(name, content)` makes a file in the working directory, and gives its name."""
    monkeypatch.chdir(tmp_path)

    def write_file(name, content):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    return write_file
