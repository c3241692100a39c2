FROM python:3.11-bookworm AS build
WORKDIR /src
COPY pyproject.toml setup.py MANIFEST.in README.md LICENSE ./
COPY qiefen qiefen
COPY segmenters segmenters
COPY service service
RUN python -m venv /opt/qiefen && /opt/qiefen/bin/pip install --no-cache-dir '.[fast]'

FROM python:3.11-slim-bookworm
COPY --from=build /opt/qiefen /opt/qiefen
RUN install --directory --owner=10001 --group=10001 /data
# On this address the service starts only with QIEFEN_API_KEYS or QIEFEN_ALLOW_ANONYMOUS=true.
ENV PATH=/opt/qiefen/bin:$PATH \
    QIEFEN_HOST=0.0.0.0 \
    QIEFEN_PORT=8000 \
    QIEFEN_DATA_DIR=/data
USER 10001:10001
VOLUME /data
EXPOSE 8000
HEALTHCHECK --timeout=10s --start-period=60s \
    CMD ["python", "-c", "import http.client, os; c = http.client.HTTPConnection('127.0.0.1', int(os.environ['QIEFEN_PORT'])); c.request('GET', '/healthz'); assert c.getresponse().status == 200"]
ENTRYPOINT ["qiefen"]
CMD ["serve"]
