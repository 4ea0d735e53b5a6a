import * as lending from '@gudang/domain/assets/lending';
import { LoanView } from '@gudang/domain/assets/loan';
import { Shape } from '@gudang/domain/values/fields';
import { getLoan, listLoans, loanList } from '@gudang/projections/assets/loan-queries';
import { assetsProjection } from '@gudang/projections/assets/projection';
import { PageOf } from '@gudang/projections/queries/list';
import Type from 'typebox';
import { action } from '../http/action.ts';
import { type Feature, route } from '../http/route.ts';

const reading = { method: 'GET', access: 'loans:read', allows_own: true, reads: [assetsProjection] } as const;
const borrowing = { access: 'loans:write', allows_own: true } as const;
const approving = { access: 'loans:approve' } as const;

const STEPS = [
  ['approve', 'Approve a request, which books its period', approving, lending.approveLoan],
  ['reject', 'Turn a request down', approving, lending.rejectLoan],
  ['cancel', 'Withdraw a loan that has not begun', borrowing, lending.cancelLoan],
  ['start', 'Take the asset; only the borrower can', borrowing, lending.startLoan],
  ['extend', 'Set a later due date', borrowing, lending.extendLoan],
  ['return', 'Bring the asset back', borrowing, lending.returnLoan],
] as const;

export const loans: Feature = {
  tag: 'Loans',
  routes: [
    route({
      ...reading,
      url: '/loans',
      summary: 'List your loans, or all',
      query: loanList.query,
      response: PageOf(LoanView),
      handle: (call, { query }) => listLoans(call, query),
    }),
    action(
      {
        ...borrowing,
        url: '/loans',
        summary: 'Ask to borrow an asset, now or later',
        body: lending.LoanRequest,
        response: LoanView,
      },
      lending.requestLoan,
    ),
    route({
      ...reading,
      url: '/loans/:id',
      summary: 'Get a loan',
      response: LoanView,
      handle: (call, { params }) => getLoan(call, params.id),
    }),
    ...STEPS.map(([name, summary, access, command]) =>
      route({
        ...access,
        method: 'POST',
        url: `/loans/:id/${name}`,
        summary,
        body: name === 'extend' ? lending.ExtensionRequest : lending.StepRequest,
        response: LoanView,
        handle: (call, { params, body }) =>
          call.execute(command({ ...body, ...params, is_manager: call.may('loans:write') })),
      }),
    ),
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
