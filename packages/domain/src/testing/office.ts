// For tests only.
import type { Asset } from '../assets/asset.ts';
import { type approveLoan, requestLoan } from '../assets/lending.ts';
import type { LoanView } from '../assets/loan.ts';
import { createAsset } from '../assets/register.ts';
import type { Command } from '../kernel/command.ts';
import { AssetCategories } from '../master-data/kinds.ts';
import { Scenario } from './scenario.ts';

type LoanDates = { start_date?: string; due_date?: string };

/** An instant in June 2026, in UTC. */
export function june(day: number, time = '00:00:00'): string {
  return `2026-06-${String(day).padStart(2, '0')}T${time}.000Z`;
}

/** A scenario on 1 June with one laptop to lend. */
export class Office extends Scenario {
  override now = june(1);
  readonly category = this.given(AssetCategories.create({ code: null, name: 'Laptops' }));
  readonly laptop = this.given(this.createAsset('A-1', 'S-1'));

  createAsset(asset_code: string, serial_number: string): Command<Asset> {
    return createAsset({ asset_code, serial_number, name: 'Laptop', category_id: this.category.id });
  }

  request(dates: LoanDates = {}): Command<LoanView> {
    return requestLoan({ asset_id: this.laptop.id, ...dates });
  }

  /** A loan of the laptop to the present actor, which has been through these steps. */
  loanThrough(steps: (typeof approveLoan)[], dates: LoanDates = {}): LoanView {
    let loan = this.given(this.request(dates));
    for (const step of steps) loan = this.given(step({ id: loan.id, is_manager: false }));
    return loan;
  }
}
