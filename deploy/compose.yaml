# Two gateways on one PostgreSQL and one Redis. Put the center's files and its .env in ./center, and
# POSTGRES_PASSWORD in a .env beside this file. Point your reverse proxy at both ports.
x-gateway: &gateway
  build: ..
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  env_file: center/.env
  volumes: ["./center:/center:ro"]
  environment:
    HOST: 0.0.0.0
    PORT: 3000
    DATABASE_URL: postgres://toneout:${POSTGRES_PASSWORD:?}@postgres/toneout
    REDIS_URL: redis://redis
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_started }

services:
  gateway-1:
    <<: *gateway
    ports: ["127.0.0.1:3001:3000"]
  gateway-2:
    <<: *gateway
    ports: ["127.0.0.1:3002:3000"]
  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: toneout
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=toneout]
      interval: 5s
  redis:
    image: redis:8
    restart: unless-stopped
    command: [redis-server, --save, ""]

volumes:
  postgres:
