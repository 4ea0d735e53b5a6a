import recorded from './examples.json' with { type: 'json' };

/** One request that was sent to Gudang, and its answer. A file that is no text is left out. */
export interface Exchange {
  /** The values of the path and the query. */
  parameters?: Record<string, unknown>;
  body?: unknown;
  answer?: unknown;
}

/** `npm run examples` records them. */
export const examples: {
  /** By method and path, as in `GET /products/:id`. */
  operations: Record<string, Exchange>;
  /** The body of a refusal, by its code. */
  refusals: Record<string, unknown>;
} = recorded;
