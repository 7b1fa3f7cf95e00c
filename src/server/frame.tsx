import type { JSX } from 'hono/jsx/jsx-runtime';
import { printableLine } from '../core/printable.js';
import type { Books } from '../engine/books.js';
import { companyLabel } from '../engine/reports/choose-books.js';
import { isListing, isViewParameter } from './listing/listing.js';
import { ListingView } from './listing/view.js';
import { menuOf } from './menu.js';
import type { Filter, Page } from './page.js';
import type { Visit } from './visit.js';

interface Props {
  readonly visit: Visit;
  readonly page: Page;
}

/** A page inside the menu and search that every page has. */
export function framed(visit: Visit, page: Page): string {
  const { companies } = visit.snapshot;
  const books = companies.find(({ company }) => company === visit.text('company')) ?? companies[0];
  const title = printableLine(page.title);
  const document = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title} · Tieout</title>
        <link rel="icon" href="/assets/icon.svg" />
        <link rel="stylesheet" href="/assets/base.css" />
        <link rel="stylesheet" href="/assets/viewer.css" />
      </head>
      <body>
        <Banner visit={visit} books={books} />
        <Menu visit={visit} page={page} books={books} />
        <main id="main">
          <h1>{title}</h1>
          {page.subtitle && <p class="subtitle">{printableLine(page.subtitle)}</p>}
          {page.filters?.length ? <Filters visit={visit} page={page} /> : null}
          {page.parts.map((part) =>
            isListing(part) ? <ListingView visit={visit} listing={part} pageTitle={title} /> : part,
          )}
        </main>
      </body>
    </html>
  );
  return `<!doctype html>${document}`;
}

function Banner(props: { readonly visit: Visit; readonly books?: Books }): JSX.Element {
  const { visit, books } = props;
  const hasSeveral = visit.snapshot.companies.length > 1;
  const isNamed = books !== undefined && (hasSeveral || books.name !== null);
  return (
    <header>
      <a class="skip" href="#main">
        Skip to the page
      </a>
      <a class="brand" href={visit.link('/')}>
        Tieout
      </a>
      <span>{printableLine(isNamed ? companyLabel(books) : visit.viewer.options.name)}</span>
      <search>
        <form action="/search">
          {hasSeveral && <input type="hidden" name="company" value={books?.company} />}
          <input
            type="search"
            name="q"
            aria-label="Search the books"
            placeholder="Words, a number or an amount"
            value={visit.url.pathname === '/search' ? visit.text('q') : undefined}
          />
          <button type="submit">Search</button>
        </form>
      </search>
    </header>
  );
}

function Menu({ visit, page, books }: Props & { readonly books?: Books }): JSX.Element {
  const current = page.menu ?? visit.url.pathname;
  const { companies } = visit.snapshot;
  const groups = Object.entries(menuOf(visit, books)).filter(([, items]) => items.length > 0);
  return (
    <nav aria-label="Pages">
      {groups.map(([heading, items]) => [
        <p>{heading}</p>,
        items.map(([path, label]) => (
          <a href={visit.link(path)} aria-current={path === current ? 'page' : undefined}>
            {label}
          </a>
        )),
      ])}
      {companies.length > 1 && [
        <p>Companies</p>,
        companies.map((each) => (
          <a
            href={visit.link('/tables', { company: each.company })}
            aria-current={each === books ? 'true' : undefined}
          >
            {printableLine(companyLabel(each))}
          </a>
        )),
      ]}
    </nav>
  );
}

function Filters({ visit, page }: Props): JSX.Element {
  const { filters = [] } = page;
  const kept = [...visit.url.searchParams].filter(
    ([name]) => !isViewParameter(name) && !filters.some((filter) => filter.name === name),
  );
  return (
    <form class="filters" action={visit.url.pathname}>
      {kept.map(([name, value]) => (
        <input type="hidden" name={name} value={value} />
      ))}
      {filters.map((filter) => (
        <Field filter={filter} value={visit.text(filter.name)} />
      ))}
      <button type="submit">Show</button>
    </form>
  );
}

function Field(props: { readonly filter: Filter; readonly value?: string }): JSX.Element {
  const { name, label, type = 'text', choices } = props.filter;
  const id = `filter-${name}`;
  const state =
    type === 'checkbox' ? { checked: props.value !== undefined } : { value: props.value };
  return (
    <div>
      <label for={id}>{label}</label>
      {choices === undefined ? (
        <input id={id} name={name} type={type} {...state} />
      ) : (
        <select id={id} name={name}>
          {choices.map(([value, text]) => (
            <option value={value} selected={value === props.value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </div>
  );
}
