import { Verdict } from '../../writers/html/parts.js';
import { reportListing } from '../listing/model-listing.js';
import type { Page } from '../page.js';
import { notFound, type Visit } from '../visit.js';

export function comparisonPage({ viewer }: Visit): Page {
  const { name, comparison } = viewer.options;
  if (comparison === undefined) {
    const hint = 'Start the viewer with --against, and an earlier conversion or a trial balance.';
    throw notFound('comparison', hint);
  }
  const { isSame, sentence, summaries, differences } = comparison.result;
  return {
    title: 'Comparison',
    subtitle: `${name} against ${comparison.name}`,
    parts: [
      <Verdict tone={isSame ? 'ties' : 'differs'} text={sentence} />,
      ...Object.entries({ ...summaries, differences }).map(([key, table]) =>
        reportListing(table, { name: key, title: table.title }),
      ),
    ],
  };
}
