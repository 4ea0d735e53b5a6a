import type { Permission } from '@gudang/domain/identity/permissions';
import type { Command } from '@gudang/domain/kernel/command';
import type { Static, TObject, TSchema } from 'typebox';
import { type Access, type Route, route } from './route.ts';

/**
 * A route that hands its body, with the path's id, to one command. Without an id in the path it
 * creates something, and answers 201.
 */
export function action<const Url extends string, Body extends TObject, Response extends TSchema>(
  definition: {
    method?: 'PUT' | 'PATCH' | 'DELETE';
    url: Url;
    summary: string;
    access: Access;
    or_access?: Permission;
    allows_own?: true;
    body?: Body;
    response: Response;
    resource?: TSchema;
    refuses?: Route['refuses'];
    schemas?: Route['schemas'];
  },
  command: (
    input: NoInfer<Static<Body> & (Url extends `${string}:id${string}` ? { id: string } : unknown)>,
  ) => Command<NoInfer<Static<Response>>>,
): Route {
  return route({
    method: 'POST',
    ...definition,
    status: definition.url.includes(':id') ? undefined : 201,
    handle(call, { params, body }) {
      const input = { ...(body as object), ...params };
      // The signature checks both types for each caller. In here they are conditional types that stay unresolved.
      return call.execute(command(input as never)) as never;
    },
  });
}
