import { operationsAt } from './openapi.ts';

const PERIOD = 'start_date=2000-01-01&end_date=2999-01-01';

/** Every report that can be asked for without an id, as CSV. */
export async function allReports(api, only?: string[]) {
  const { parameters } = (await operationsAt(api.url)).find(({ path }) => path === '/reports/export');
  const types = parameters.find(({ name }) => name === 'type').schema.enum;
  const wanted = only ?? types.filter((type) => !['traceability', 'audit-logs'].includes(type));
  const reports = {};
  for (const type of wanted) {
    const period = type === 'stock-movement' ? `&${PERIOD}` : '';
    const { status, text } = await api.get(`/reports/export?format=csv&type=${type}${period}`);
    if (status !== 200) throw new Error(text);
    reports[type] = text;
  }
  return reports;
}
