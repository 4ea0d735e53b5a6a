import type { VNode } from 'preact';
import { type Address, hrefTo } from '../shell/address.ts';
import { useViewer } from '../shell/viewer.ts';
import { Page } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';
import { CATALOGUE } from './catalogue.ts';
import { ReportPage } from './report-page.tsx';

export function ReportsView(at: Address): VNode {
  const { may } = useViewer();
  const groups = Object.entries(CATALOGUE)
    .map(([heading, all]) => ({
      heading,
      reports: Object.entries(all).filter(([, { needs }]) => may(needs ?? 'reports:read')),
    }))
    .filter(({ reports }) => reports.length > 0);
  const [, chosen] = groups.flatMap(({ reports }) => reports).find(([name]) => name === at.what) ?? [];
  if (chosen) return <ReportPage report={chosen} at={at} />;
  return (
    <Page title="Reports" about="Each can be downloaded as CSV, XLSX or PDF.">
      {at.what && <Empty title="No such report">It does not exist, or your role may not see it.</Empty>}
      {groups.map(({ heading, reports }) => (
        <section key={heading} class="catalogue" aria-label={heading}>
          <h2>{heading}</h2>
          {reports.map(([name, { title, about }]) => (
            <a key={name} class="card" href={hrefTo(`/reports/${name}`)}>
              <b>{title}</b>
              <span>{about}</span>
            </a>
          ))}
        </section>
      ))}
    </Page>
  );
}
