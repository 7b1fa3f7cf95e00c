import { query } from '../../store/store.js';
import type { Check } from '../check.js';
import { describeStamp, stampOf } from '../moment.js';

export const GL_PERIODS: Check = {
  name: 'gl.periods',
  title: 'no day falls in two fiscal periods',
  tables: ['periods'],
  // Other systems have an adjusting period that shares its days with the last.
  appliesTo: (books) => books.setting('periods') === 'distinct' && books.has('periods'),
  run(books, audit) {
    const select = query.selectFrom('periods').selectAll().where('company', '=', books.company);
    const periods = books.store.all(select.orderBy('year').orderBy('period'));
    audit.counted(periods.length);
    for (const [index, own] of periods.entries()) {
      const { year, period, first_day: first, last_day: last } = own;
      const other = periods
        .slice(0, index)
        .find((each) => each.first_day <= last && first <= each.last_day);
      if (other === undefined && first <= last) continue;
      const fault =
        other === undefined
          ? 'ends before it begins'
          : `overlaps period ${other.period}, ${other.first_day} to ${other.last_day}`;
      audit.differ({
        subject: { year: Number(year), period: Number(period) },
        message: `${describeStamp(stampOf(year, period))}, ${first} to ${last}, ${fault}.`,
        sources: () => (other === undefined ? [own] : [own, other]),
      });
    }
  },
};
