// A plain service's reads: prepared statements on the table that its stock-outs update.
import type { FastifyInstance } from 'fastify';
import type pg from 'pg';

const PAGE_SIZE = 20;

const ADD_DETAILS = `
  ALTER TABLE baseline.products
    ADD sku text, ADD name text, ADD category text, ADD description text, ADD price numeric, ADD unit text,
    ADD min_stock integer, ADD is_archived boolean, ADD created_at timestamptz, ADD updated_at timestamptz;
  UPDATE baseline.products AS own
  SET (sku, name, category, description, price, unit, min_stock, is_archived, created_at, updated_at) = (
    SELECT sku, name, category, description, price, unit, min_stock, is_archived, created_at, updated_at
    FROM read_models.products
    WHERE id = own.id);
  CREATE INDEX ON baseline.products (tenant_id, created_at, id)`;

const BY_ID = { name: 'by_id', text: 'SELECT * FROM baseline.products WHERE id = $1 AND tenant_id = $2' };
const COUNT = { name: 'count', text: 'SELECT count(*) FROM baseline.products WHERE tenant_id = $1' };
const PAGE = {
  name: 'page',
  text: `
    SELECT *
    FROM baseline.products
    WHERE tenant_id = $1
    ORDER BY created_at DESC, id DESC
    LIMIT ${PAGE_SIZE} OFFSET $2`,
};

export async function serveReads(
  app: FastifyInstance,
  pool: pg.Pool,
  claimsOf: (authorization?: string) => { tenant_id: string } | undefined,
): Promise<void> {
  await pool.query(ADD_DETAILS);
  await pool.query('VACUUM (FULL, ANALYZE) baseline.products');

  const params = { type: 'object', properties: { id: { type: 'string', format: 'uuid' } } };
  app.get<{ Params: { id: string } }>(
    '/api/v1/products/:id',
    { schema: { params } },
    async (request, reply) => {
      const claims = claimsOf(request.headers.authorization);
      if (!claims) return reply.status(401).send();
      const { rows } = await pool.query({ ...BY_ID, values: [request.params.id, claims.tenant_id] });
      return rows[0] ?? reply.status(404).send();
    },
  );

  const querystring = { type: 'object', properties: { page: { type: 'integer', minimum: 1, default: 1 } } };
  app.get<{ Querystring: { page: number } }>(
    '/api/v1/products',
    { schema: { querystring } },
    async (request, reply) => {
      const claims = claimsOf(request.headers.authorization);
      if (!claims) return reply.status(401).send();
      const { page } = request.query;
      const { rows } = await pool.query({ ...PAGE, values: [claims.tenant_id, (page - 1) * PAGE_SIZE] });
      const counted = await pool.query({ ...COUNT, values: [claims.tenant_id] });
      return { data: rows, pagination: { page, limit: PAGE_SIZE, total: Number(counted.rows[0].count) } };
    },
  );
}
