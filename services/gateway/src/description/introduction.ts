/** The top of the description, in Markdown. docs/api.md has the details. */
export const INTRODUCTION = `Gudang is an event-sourced inventory service that never oversells and can prove its history.

## Signing in

Send \`username\` and \`password\` to \`POST /api/v1/auth/login\`. Then send the \`token\` that it returns, or an API key, as \`Authorization: Bearer …\`. A token works in one tenant, and each operation names the permission that it needs. To begin, create a product with \`POST /api/v1/products\`, and give it stock with \`POST /api/v1/stock/in\`.

## Conventions

- **Values.** Names are in snake_case, ids are UUIDs, and times are RFC 3339 in UTC. A plain date, such as \`2026-05-11\`, is a day in the tenant's time zone, from 1900 to 2999. An unknown field or parameter is an error.
- **Decimals.** Quantities and money are exact. Send them as numbers or strings, and they come back as numbers with their exact digits. Too many decimals is an error, never a rounding. In an event's \`data\` they are strings.
- **Lists** are \`{data, pagination}\`, and take \`page\`, \`limit\`, \`search\`, \`sort\` and filters. An empty value is no filter.
- **Idempotency.** Every command takes an \`Idempotency-Key\`. After a lost connection or a 503, send it again with the same key, and it takes effect once.
- **Revisions.** Each change is an event in the tenant's journal, and \`Gudang-Revision\` names the one that an answer reflects. A query sees every command that was answered before it began. Send a record's \`ETag\` as \`If-Match\`, so that your edit cannot undo someone else's.
- **Errors** are \`{error: {code, message, details}}\`. Each operation lists its codes by status, also as \`x-error-codes\`. A refused command changes no record.

The examples were recorded from one run of Gudang, so they fit together. Their ids, hashes and secrets are replaced.`;
