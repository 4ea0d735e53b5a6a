# From the repository's root: docker build -f infra/Dockerfile -t gudang .
FROM node:20-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN mkdir /app && npm pack --pack-destination /app
WORKDIR /app
RUN npm install --omit=dev --no-audit --no-fund ./gudang-*.tgz && rm gudang-*.tgz

FROM node:20-bookworm-slim
COPY --from=build /app/node_modules /app/node_modules
RUN mkdir /data && chown node:node /data
ENV PATH=/app/node_modules/.bin:$PATH HOST=0.0.0.0 GUDANG_DATA_DIR=/data NODE_OPTIONS=--max-semi-space-size=32
USER 1000:1000
VOLUME /data
EXPOSE 3001
ENTRYPOINT ["gudang"]
CMD ["serve"]
