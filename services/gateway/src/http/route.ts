import type { Permission } from '@gudang/domain/identity/permissions';
import type { ErrorCode } from '@gudang/domain/kernel/refusal';
import type { State } from '@gudang/domain/kernel/state';
import { Id, Shape, Text } from '@gudang/domain/values/fields';
import type { Projection } from '@gudang/projections/runner/projection';
import type { Static, TObject, TSchema } from 'typebox';
import type { Call } from './call.ts';

export type Access = Permission | 'signed-in' | 'public';

type ParamNames<Url> = Url extends `${string}:${infer Name}/${infer Rest}`
  ? Name | ParamNames<Rest>
  : Url extends `${string}:${infer Name}`
    ? Name
    : never;

export interface Input<Url, Query, Body> {
  params: Record<ParamNames<Url>, string>;
  query: Query;
  body: Body;
}

interface Description {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  summary: string;
  access: Access;
  /** Another permission that is enough too. */
  or_access?: Permission;
  /** The permission with the scope OWN is enough: the handler then keeps to the caller's own records. */
  allows_own?: true;
  /** 200 unless given, or 204 for a route with no response. */
  status?: 201;
  /** The handler may give nothing in place of its response, which is then a 204. */
  may_be_empty?: true;
  /** The read models that must have caught up before the route runs. A query runs in one snapshot of them. */
  reads?: readonly Projection[];
  /** Set on a query that finds one record by its key. Being quick, it shares a snapshot with any number of others. */
  is_lookup?: true;
  /** Set on a query that also reads tables which are no read models. Its answers are never used again. */
  changes_without_events?: true;
  /** In place of `reads`: the handler calls `inSnapshot`, to end the snapshot before its slow work. */
  takes_own_snapshot?: true;
  /** The body may also be a form, with a file in this field. */
  upload?: { field: string; max_bytes: number; may_be_body?: true };
  /** The resource whose read-only fields a body may repeat, where that is not the response. */
  resource?: TSchema;
  /** A body must fit this narrower schema in place of `body`, unless the tenant's state waives it. */
  strict_body?: { schema: TObject; isWaived(state: State, sent: unknown, id?: string): boolean };
  /** The media types of a route that answers with a file. */
  produces?: readonly string[];
  /** Set on a POST that is not a command, and so takes no `Idempotency-Key`. */
  is_not_command?: true;
  /** The codes of its own rules. The description adds those that follow from the rest of this declaration. */
  refuses?: readonly ErrorCode[];
  /** Like a feature's `schemas`, for a route that is made for each of several kinds. */
  schemas?: Record<string, TSchema>;
}

export interface Route extends Description {
  url: string;
  query?: TObject;
  body?: TObject;
  response?: TSchema;
  handle(call: Call, input: Input<string, unknown, unknown>): Promise<unknown>;
}

export function route<
  const Url extends string,
  Query extends TObject,
  Body extends TObject,
  Response extends TSchema | undefined = undefined,
  MayBeEmpty extends true = never,
>(
  definition: Description & {
    url: Url;
    query?: Query;
    body?: Body;
    response?: Response;
    may_be_empty?: MayBeEmpty;
    handle(
      call: Call,
      input: Input<Url, Static<Query>, Static<Body>>,
    ): Promise<
      Response extends TSchema
        ? NoInfer<Static<Response> | (MayBeEmpty extends true ? undefined : never)> | Buffer
        : unknown
    >;
  },
): Route {
  return definition as Route;
}

/** A path parameter whose name ends in `id` is a UUID; any other is text. */
export function paramsOf(url: string): TObject {
  const names = url.match(/(?<=:)\w+/g) ?? [];
  return Shape(Object.fromEntries(names.map((name) => [name, name.endsWith('id') ? Id : Text(1, 200)])));
}

export function isCommandRoute({ method, is_not_command }: Route): boolean {
  return method !== 'GET' && !is_not_command;
}

export function statusOf({ status, response, produces }: Route): number {
  return status ?? (response || produces ? 200 : 204);
}

export interface Feature {
  /** The heading of its routes in the OpenAPI document. */
  tag: string;
  /** What is said under that heading. Of features that share a tag, one has it. */
  description?: string;
  /** The names of its resources in that document. Pages, bodies and the parts of a resource are named by rule. */
  schemas?: Record<string, TSchema>;
  routes: Route[];
}

export const BASE_PATH = '/api/v1';
