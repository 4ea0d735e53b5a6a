import { setTimeout as sleep } from 'node:timers/promises';

export interface Answer<Body> {
  status: number;
  body: Body;
}

const MAX_ATTEMPTS = 10;

/** Calls a Gudang as one user. It waits out 429s and 503s, which its idempotency keys make safe. */
export class ApiClient {
  readonly url: string;
  token: string;

  constructor(url: string, token = '') {
    this.url = url;
    this.token = token;
  }

  async signIn(username: string, password: string): Promise<void> {
    const session = await this.must<{ token: string }>('POST', '/auth/login', { username, password });
    this.token = session.token;
  }

  /** For a request or a response that is a file. */
  async transfer(path: string, body?: string): Promise<Response> {
    const response = await fetch(`${this.url}/api/v1${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${this.token}` },
      body,
    });
    if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
    return response;
  }

  async send<Body>(method: string, path: string, body?: object, key?: string): Promise<Answer<Body>> {
    const headers = {
      authorization: `Bearer ${this.token}`,
      'content-type': 'application/json',
      ...(key && { 'idempotency-key': key }),
    };
    for (let attempt = 1; ; attempt++) {
      const response = await fetch(`${this.url}/api/v1${path}`, {
        method,
        headers,
        body: JSON.stringify(body),
      });
      const answer = { status: response.status, body: (await response.json()) as Body };
      const wait = response.headers.get('retry-after');
      if (!wait || attempt === MAX_ATTEMPTS) return answer;
      await sleep(Number(wait) * 1000);
    }
  }

  async must<Body>(method: string, path: string, body?: object, key?: string): Promise<Body> {
    const answer = await this.send<Body>(method, path, body, key);
    if (answer.status >= 300)
      throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  async list<Row>(path: string, filters = ''): Promise<Row[]> {
    const rows: Row[] = [];
    for (let page = 1; ; page++) {
      const { data, pagination } = await this.must<{ data: Row[]; pagination: { has_next: boolean } }>(
        'GET',
        `${path}?limit=100&page=${page}&${filters}`,
      );
      rows.push(...data);
      if (!pagination.has_next) return rows;
    }
  }
}
