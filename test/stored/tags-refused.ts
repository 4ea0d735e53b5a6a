import { readAll } from '../support/api.ts';
import { operationsAt, sampleOf } from '../support/openapi.ts';

/**
 * Tries one change on every record, under the tag that it was just read with, and names those that got a 412.
 * There the row and the entity disagree about a field that the version covers.
 */
export async function tagsRefused(api): Promise<{ tried: number; refused: string[] }> {
  const triedLists = new Set<string>();
  const operations = await operationsAt(api.url);
  const refused = [];
  let tried = 0;
  for (const { method, path, body, parameters = [] } of operations) {
    const [list] = path.split('/{id}');
    const isReadable = operations.some(({ name }) => name === `GET ${list}/{id}`);
    const takesTag = parameters.some(({ name }) => name === 'If-Match');
    if (!takesTag || !isReadable || triedLists.has(list)) continue;
    triedLists.add(list);
    for (const { id } of await readAll(api, list)) {
      const { headers } = await api.get(`${list}/${id}`);
      const fields = method === 'PUT' ? {} : body && sampleOf(body, () => undefined);
      const { status } = await api.send(method, path.replace('{id}', id), fields, {
        'if-match': headers.get('etag'),
      });
      tried++;
      if (status === 412) refused.push(`${list}/${id}`);
    }
  }
  return { tried, refused };
}
