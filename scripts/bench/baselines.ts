// The usual designs, as a process of their own. Each has Gudang's token check, validation and log line.
import { randomUUID } from 'node:crypto';
import jwt from '@fastify/jwt';
import { createLog } from '@gudang/cli/log';
import { newId } from '@gudang/journal/ids';
import Fastify, { type FastifyBaseLogger, LogController } from 'fastify';
import pg from 'pg';
import { serveCarts } from './baseline-carts.ts';
import { serveReads } from './baseline-reads.ts';

// Of 4, 8, 16, 32 and 64 connections, each design has the number that suited it best over 1,000 products.
const connectionString = process.env.DATABASE_URL;
const lockPool = new pg.Pool({ connectionString, max: 16, idleTimeoutMillis: 0 });
const statementPool = new pg.Pool({ connectionString, max: 8, idleTimeoutMillis: 0 });
await statementPool.query(`
  CREATE SCHEMA baseline;

  CREATE TABLE baseline.products (
    id uuid PRIMARY KEY,
    tenant_id uuid NOT NULL,
    stock bigint NOT NULL
  ) WITH (fillfactor = 70);
  INSERT INTO baseline.products
  SELECT id, tenant_id, current_stock
  FROM read_models.products;

  CREATE TABLE baseline.movements (
    id uuid PRIMARY KEY,
    tenant_id uuid,
    product_id uuid,
    quantity bigint,
    new_stock bigint,
    transaction_date date,
    created_by uuid,
    created_at timestamptz
  );
  CREATE INDEX ON baseline.movements (tenant_id, created_at);
  CREATE INDEX ON baseline.movements (product_id, created_at);

  CREATE TABLE baseline.audit (
    id uuid PRIMARY KEY,
    tenant_id uuid,
    user_id uuid,
    action text,
    details jsonb,
    ip_address text,
    created_at timestamptz
  );
  CREATE INDEX ON baseline.audit (tenant_id, created_at)`);

const LOCK = {
  name: 'lock',
  text: `
    SELECT stock
    FROM baseline.products
    WHERE id = $1 AND tenant_id = $2
    FOR UPDATE`,
};
const ISSUE = {
  name: 'issue',
  text: `
    WITH taken AS (
      UPDATE baseline.products
      SET stock = stock - $4
      WHERE id = $3 AND tenant_id = $2 AND stock >= $4
      RETURNING stock
    ),
    moved AS (
      INSERT INTO baseline.movements
      SELECT $1, $2, $3, $4, stock, $5, $6, now()
      FROM taken
    ),
    audited AS (
      INSERT INTO baseline.audit
      SELECT
        $1,
        $2,
        $6,
        'stock_out',
        jsonb_build_object('product_id', $3, 'quantity', $4, 'new_stock', stock),
        $7,
        now()
      FROM taken
    )
    SELECT stock FROM taken`,
};

type Claims = { user_id: string; tenant_id: string; exp: number };
type Body = { product_id: string; quantity: number; transaction_date: string };
type Design = (values: unknown[], body: Body, claims: Claims) => Promise<string | undefined>;

const DESIGNS: Record<string, Design> = {
  empty: async () => '0',
  'one-statement': async (values) => (await statementPool.query({ ...ISSUE, values })).rows[0]?.stock,
  async 'row-lock'(values, { product_id, quantity }, { tenant_id }) {
    const client = await lockPool.connect();
    try {
      await client.query('BEGIN');
      const { rows } = await client.query({ ...LOCK, values: [product_id, tenant_id] });
      return rows[0]?.stock >= quantity
        ? (await client.query({ ...ISSUE, values })).rows[0].stock
        : undefined;
    } finally {
      await client.query('COMMIT');
      client.release();
    }
  },
};

const app = Fastify({
  loggerInstance: createLog('info', 'stdout') as FastifyBaseLogger,
  logController: new LogController({ disableRequestLogging: true }),
  childLoggerFactory: (logger) => logger,
  genReqId: () => randomUUID(),
});
await app.register(jwt, { secret: process.env.GUDANG_JWT_SECRET ?? '' });
app.addHook('onResponse', (request, reply, done) => {
  request.log.info(
    {
      request_id: request.id,
      method: request.method,
      path: request.url,
      status: reply.statusCode,
      ms: reply.elapsedTime,
    },
    'request',
  );
  done();
});

// As in Gudang, a token's signature is checked once, and its expiry each time.
const known = new Map<string, Claims>();
function claimsOf(authorization = ''): Claims | undefined {
  const claims = known.get(authorization) ?? app.jwt.verify<Claims>(authorization.slice('Bearer '.length));
  known.set(authorization, claims);
  return claims.exp * 1000 > Date.now() ? claims : undefined;
}

const body = {
  type: 'object',
  required: ['product_id', 'quantity', 'transaction_date'],
  properties: {
    product_id: { type: 'string', format: 'uuid' },
    quantity: { type: 'integer', minimum: 1 },
    transaction_date: { type: 'string', format: 'date' },
  },
};
for (const [name, design] of Object.entries(DESIGNS)) {
  app.post<{ Body: Body }>(`/api/v1/${name}`, { schema: { body } }, async (request, reply) => {
    const claims = claimsOf(request.headers.authorization);
    if (!claims) return reply.status(401).send();
    const { product_id, quantity, transaction_date } = request.body;
    const id = newId();
    const created_by = claims.user_id;
    const values = [id, claims.tenant_id, product_id, quantity, transaction_date, created_by, request.ip];
    const stock = await design(values, request.body, claims);
    if (stock === undefined) return reply.status(422).send();
    return reply
      .status(201)
      .send({ id, product_id, quantity, transaction_date, new_stock: Number(stock), created_by });
  });
}
if (process.argv.includes('--reads')) await serveReads(app, statementPool, claimsOf);
if (process.argv.includes('--carts')) await serveCarts(app, lockPool, claimsOf);
await app.listen({ host: '127.0.0.1', port: 0, listenTextResolver: (url) => `listening on ${url}` });
