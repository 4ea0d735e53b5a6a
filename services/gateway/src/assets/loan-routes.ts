import * as lending from '@gudang/domain/assets/lending';
import { LoanView } from '@gudang/domain/assets/loan';
import { Shape } from '@gudang/domain/values/fields';
import { getLoan, listLoans, loanList } from '@gudang/projections/assets/loan-queries';
import { assetsProjection } from '@gudang/projections/assets/projection';
import { PageOf } from '@gudang/projections/queries/list';
import Type from 'typebox';
import { type Access, type Feature, type Route, route } from '../http/route.ts';
import { departuresFor } from './departures.ts';

const reading = { method: 'GET', access: 'loans:read', allows_own: true, reads: [assetsProjection] } as const;
const borrowing = { access: 'loans:write', allows_own: true } as const;
const approving = { access: 'loans:approve' } as const;

interface LoanStep {
  name: string;
  summary: string;
  access: Access;
  allows_own?: true;
  /** `INVALID_STATE` unless given. */
  refuses?: Route['refuses'];
  /** Set on a step that takes more of the asset's time, and so must know which borrowers have left. */
  books_time?: true;
  /** `StepRequest` unless given. */
  body?: typeof lending.ExtensionRequest;
}

function stepRoute(
  { name, body, books_time, ...description }: LoanStep,
  command: typeof lending.approveLoan,
): Route {
  return route({
    refuses: ['INVALID_STATE'],
    ...description,
    method: 'POST',
    url: `/loans/:id/${name}`,
    body: body ?? lending.StepRequest,
    response: LoanView,
    async handle(call, { params, body: request }) {
      const departures = books_time ? await departuresFor(call, { loan_id: params.id }) : {};
      return call.execute(
        command({ ...request, ...params, ...departures, is_manager: call.may('loans:write') }),
      );
    },
  });
}

export const loans: Feature = {
  tag: 'Loans',
  description: 'Lending assets: from the request, through approval, to the return.',
  schemas: { Loan: LoanView, LoanStepRequest: lending.StepRequest },
  routes: [
    route({
      ...reading,
      url: '/loans',
      summary: 'List your loans, or all',
      query: loanList.query,
      response: PageOf(LoanView),
      handle: (call, { query }) => listLoans(call, query),
    }),
    route({
      ...borrowing,
      method: 'POST',
      url: '/loans',
      summary: 'Ask to borrow an asset, now or later',
      refuses: ['ASSET_UNAVAILABLE'],
      body: lending.LoanRequest,
      status: 201,
      response: LoanView,
      async handle(call, { body }) {
        const departures = await departuresFor(call, { asset_id: body.asset_id });
        return call.execute(lending.requestLoan({ ...body, ...departures }));
      },
    }),
    route({
      ...reading,
      url: '/loans/:id',
      summary: 'Get a loan',
      is_lookup: true,
      response: LoanView,
      handle: (call, { params }) => getLoan(call, params.id),
    }),
    stepRoute(
      {
        ...approving,
        name: 'approve',
        summary: 'Approve a request, which books its period',
        refuses: ['INVALID_STATE', 'ASSET_UNAVAILABLE'],
        books_time: true,
      },
      lending.approveLoan,
    ),
    stepRoute({ ...approving, name: 'reject', summary: 'Turn a request down' }, lending.rejectLoan),
    stepRoute(
      { ...borrowing, name: 'cancel', summary: 'Withdraw a loan that has not begun' },
      lending.cancelLoan,
    ),
    stepRoute(
      {
        ...borrowing,
        name: 'start',
        summary: 'Take the asset; only the borrower can',
        refuses: ['INVALID_STATE', 'ASSET_UNAVAILABLE'],
      },
      lending.startLoan,
    ),
    stepRoute(
      {
        ...borrowing,
        name: 'extend',
        summary: 'Set a later due date',
        refuses: ['INVALID_STATE', 'ASSET_UNAVAILABLE'],
        body: lending.ExtensionRequest,
        books_time: true,
      },
      lending.extendLoan,
    ),
    stepRoute({ ...borrowing, name: 'return', summary: 'Bring the asset back' }, lending.returnLoan),
    route({
      ...approving,
      method: 'POST',
      url: '/loans/check-overdue',
      summary: 'Mark late loans overdue now, as the scheduled job does',
      response: Shape({ data: Type.Array(LoanView) }),
      handle: (call) => call.execute(lending.markOverdue({})),
    }),
  ],
};
