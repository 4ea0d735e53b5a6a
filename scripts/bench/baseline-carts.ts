// Carts of one line, as a service with row locks has them. A job would free the expired ones, and none runs here.
import { newId } from '@gudang/journal/ids';
import type { FastifyInstance } from 'fastify';
import type pg from 'pg';

const ADD_RESERVATIONS = `
  ALTER TABLE baseline.products ADD reserved bigint NOT NULL DEFAULT 0;
  ALTER TABLE baseline.movements ADD reservation_id uuid;

  CREATE TABLE baseline.reservations (
    id uuid PRIMARY KEY,
    tenant_id uuid NOT NULL,
    product_id uuid NOT NULL,
    quantity bigint NOT NULL,
    status text NOT NULL,
    expires_at timestamptz,
    created_by uuid,
    created_at timestamptz
  ) WITH (fillfactor = 70);
  CREATE INDEX ON baseline.reservations (tenant_id, created_at);
  CREATE INDEX ON baseline.reservations (expires_at) WHERE status = 'ACTIVE'`;

const LOCK_PRODUCT = {
  name: 'lock_product',
  text: `
    SELECT stock - reserved AS sellable
    FROM baseline.products
    WHERE id = $1 AND tenant_id = $2
    FOR UPDATE`,
};

const RESERVE = {
  name: 'reserve',
  text: `
    WITH held AS (
      UPDATE baseline.products
      SET reserved = reserved + $4
      WHERE id = $3
    ),
    audited AS (
      INSERT INTO baseline.audit
      VALUES ($1, $2, $6, 'reserved', jsonb_build_object('product_id', $3, 'quantity', $4), $7, now())
    )
    INSERT INTO baseline.reservations
    VALUES ($1, $2, $3, $4, 'ACTIVE', now() + make_interval(secs => $5), $6, now())
    RETURNING *`,
};

const LOCK_RESERVATION = {
  name: 'lock_reservation',
  text: `
    SELECT status = 'ACTIVE' AND expires_at > now() AS is_active, product_id, quantity
    FROM baseline.reservations
    WHERE id = $1 AND tenant_id = $2
    FOR UPDATE`,
};

const COMMIT_RESERVATION = {
  name: 'commit_reservation',
  text: `
    WITH taken AS (
      UPDATE baseline.products
      SET stock = stock - $4, reserved = reserved - $4
      WHERE id = $3
      RETURNING stock
    ),
    moved AS (
      INSERT INTO baseline.movements
      SELECT $7, $2, $3, $4, stock, current_date, $5, now(), $1
      FROM taken
    ),
    audited AS (
      INSERT INTO baseline.audit
      SELECT entry.id, $2, $5, action, details, $6, now()
      FROM taken, LATERAL (
        VALUES
          ($7::uuid, 'stock_out', jsonb_build_object('product_id', $3, 'quantity', $4, 'new_stock', stock)),
          ($8::uuid, 'committed', jsonb_build_object('reservation_id', $1::uuid))
      ) AS entry (id, action, details)
    )
    UPDATE baseline.reservations
    SET status = 'COMMITTED'
    WHERE id = $1
    RETURNING *`,
};

type Line = { product_id: string; quantity: number };
type Cart = { lines: [Line]; expires_in: number };

const UUID = { type: 'string', format: 'uuid' };
const POSITIVE = { type: 'integer', minimum: 1 };
const LINE = {
  type: 'object',
  required: ['product_id', 'quantity'],
  properties: { product_id: UUID, quantity: POSITIVE },
};
const CART = {
  type: 'object',
  required: ['lines', 'expires_in'],
  properties: { lines: { type: 'array', items: LINE, minItems: 1, maxItems: 1 }, expires_in: POSITIVE },
};

export async function serveCarts(
  app: FastifyInstance,
  pool: pg.Pool,
  claimsOf: (authorization?: string) => { user_id: string; tenant_id: string } | undefined,
): Promise<void> {
  await pool.query(ADD_RESERVATIONS);

  async function inTransaction(
    work: (client: pg.PoolClient) => Promise<object | undefined>,
  ): Promise<object | undefined> {
    const client = await pool.connect();
    try {
      await client.query('BEGIN');
      return await work(client);
    } finally {
      await client.query('COMMIT');
      client.release();
    }
  }

  app.post<{ Body: Cart }>('/api/v1/reservations', { schema: { body: CART } }, async (request, reply) => {
    const claims = claimsOf(request.headers.authorization);
    if (!claims) return reply.status(401).send();
    const { tenant_id, user_id } = claims;
    const { lines, expires_in } = request.body;
    const [{ product_id, quantity }] = lines;
    const reservation = await inTransaction(async (client) => {
      const { rows } = await client.query({ ...LOCK_PRODUCT, values: [product_id, tenant_id] });
      if (!(rows[0]?.sellable >= quantity)) return undefined;
      const values = [newId(), tenant_id, product_id, quantity, expires_in, user_id, request.ip];
      return (await client.query({ ...RESERVE, values })).rows[0];
    });
    return reply.status(reservation ? 201 : 422).send(reservation);
  });

  const schema = { params: { type: 'object', properties: { id: UUID } } };
  app.post<{ Params: { id: string } }>(
    '/api/v1/reservations/:id/commit',
    { schema },
    async (request, reply) => {
      const claims = claimsOf(request.headers.authorization);
      if (!claims) return reply.status(401).send();
      const { tenant_id, user_id } = claims;
      const { id } = request.params;
      const reservation = await inTransaction(async (client) => {
        const [held] = (await client.query({ ...LOCK_RESERVATION, values: [id, tenant_id] })).rows;
        if (!held?.is_active) return undefined;
        const values = [id, tenant_id, held.product_id, held.quantity, user_id, request.ip, newId(), newId()];
        return (await client.query({ ...COMMIT_RESERVATION, values })).rows[0];
      });
      return reply.status(reservation ? 200 : 422).send(reservation);
    },
  );
}
