import { describe, expect, it } from 'vitest';
import { completionContext } from '../../renderer/sql/completion-context';
import { statementAt } from '../../renderer/sql/statements';

const at = (find) => (marked) => find(marked.replace('|', ''), marked.indexOf('|'));
const statement = at(statementAt);
const context = at(completionContext);

describe('the statement under the cursor', () => {
  it.each([
    ['select 1; select| 2; select 3', 'select 2'],
    ['select 1;|\n\nselect 2', 'select 1'],
    ['select 1;\n-- the end|', 'select 1'],
    ['|\nselect 1', 'select 1'],
    [`select ';', "a;b" |from t; select 2`, `select ';', "a;b" from t`],
    [`select E'\\';' |, $x$ ; $x$; select 2`, `select E'\\';' , $x$ ; $x$`],
    ["select /* ; it's */ 1 -- ;\n|+ 2; select 3", "select /* ; it's */ 1 -- ;\n+ 2"],
    [`select "it's"|; select 2`, `select "it's"`],
    [' ; |', ''],
  ])('in %j is %j', (marked, expected) => expect(statement(marked)).toBe(expected));
});

describe('completion', () => {
  it('knows the tables of the statement by their aliases', () => {
    const { qualifier, tables } = context(
      'select 1 from x; select O.| from sales.orders o join "Мои ""Товары""" as p on true, y',
    );
    expect(qualifier).toBe('o');
    expect(tables).toEqual([
      { typed: 'sales.orders', alias: 'o' },
      { typed: '"Мои ""Товары"""', alias: 'p' },
    ]);
  });

  it('takes no keyword for an alias, and no text or comment for a table', () => {
    expect(context(`select 'from a', | /* from b */ from c, d where true`).tables).toEqual([
      { typed: 'c', alias: 'c' },
      { typed: 'd', alias: 'd' },
    ]);
  });

  it('wants a table after FROM and JOIN only', () => {
    expect(
      ['select * from |', 'select * from a join or|', 'select | from a'].map(
        (sql) => context(sql).wantsTable,
      ),
    ).toEqual([true, true, false]);
  });

  it('replaces a quoted name from its opening quote', () => {
    expect(context('select "Order li|').from).toBe(7);
  });
});
