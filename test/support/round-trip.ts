import { apiAt, PASSWORD, unique } from './api.ts';
import { until } from './waiting.ts';

/** Registers someone, whose mail takes a command, a notification, a projection and a job. Gives the address. */
export async function orderMail(url: string) {
  const email = `${unique('u')}@example.com`;
  // A 409 says that an attempt whose outcome was unknown has landed.
  await until(async () => {
    const { status } = await apiAt(url).post('/auth/register', { email, password: PASSWORD });
    return status === 201 || status === 409;
  });
  return email;
}
