services:
  tollgate:
    build: .
    init: true
    restart: unless-stopped
    # Longer than DRAIN_SECONDS, so that calls in flight settle.
    stop_grace_period: 45s
    ports:
      - 127.0.0.1:3000:3000
    environment:
      DATABASE_URL: postgresql://tollgate:${POSTGRES_PASSWORD:?Set it to letters and digits}@postgres/tollgate
      SECRET_KEY: ${SECRET_KEY:?Set it to a long random text, and keep a copy}
      ADMIN_PASSWORD: ${ADMIN_PASSWORD:-}
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: tollgate
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it to letters and digits}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host=127.0.0.1 --username=tollgate
      interval: 2s
      retries: 30

volumes:
  postgres:
