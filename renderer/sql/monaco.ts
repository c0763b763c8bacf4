// Monaco with SQL and the few features that editing it needs; the whole package is several times larger.
import { editor, languages } from 'monaco-editor/editor';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/multicursor/register';
import 'monaco-editor/features/placeholderText/register';
import 'monaco-editor/features/wordOperations/register';
import { conf, language as grammar } from 'monaco-editor/languages/definitions/pgsql/pgsql';
import { useTheme } from '../frame/preferences';
import { suggest, type Scope } from './suggest';

export { editor, KeyCode, KeyMod } from 'monaco-editor/editor';
export const language = 'pgsql';

/** Monaco knows only PostgreSQL's reserved words, which leaves half of a plan's statements uncoloured. */
const moreKeywords = (
  'ALTER BEGIN BY COMMIT COPY DELETE DISTRIBUTED DROP EXISTS EXTERNAL INSERT LOCK OVER PARTITION RANDOMLY ' +
  'READABLE RENAME REPLICATED SET TEMP TEMPORARY TRUNCATE UPDATE VALUES WRITABLE'
).split(' ');
languages.register({ id: language });
languages.setLanguageConfiguration(language, conf);
languages.setMonarchTokensProvider(language, {
  ...grammar,
  keywords: [...grammar.keywords, ...moreKeywords],
});

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

/** A token's value in the current theme, as the `#rrggbb` that Monaco wants. */
function colorOf(token: string): string {
  const probe = document.body.appendChild(document.createElement('i'));
  probe.style.color = `var(--${token})`;
  const channels = getComputedStyle(probe).color.match(/\d+/g) ?? [];
  probe.remove();
  return `#${channels
    .slice(0, 3)
    .map((channel) => Number(channel).toString(16).padStart(2, '0'))
    .join('')}`;
}

function applyTheme() {
  const syntax = {
    '': 'text',
    keyword: 'accent-text',
    'operator.sql': 'text-muted',
    'predefined.sql': 'accent-text',
    'string.sql': 'success',
    number: 'warning',
    comment: 'text-muted',
  };
  const parts = {
    'editor.background': 'surface',
    'editor.foreground': 'text',
    'editor.placeholder.foreground': 'text-muted',
    'editorLineNumber.foreground': 'text-muted',
    'editorLineNumber.activeForeground': 'text',
    'editorWidget.background': 'surface-raised',
    'editorWidget.border': 'border-strong',
    'editorSuggestWidget.selectedBackground': 'accent-soft',
    'editorSuggestWidget.selectedForeground': 'text',
    'editorSuggestWidget.selectedIconForeground': 'text',
    'editorSuggestWidget.highlightForeground': 'accent-text',
    'editorSuggestWidget.focusHighlightForeground': 'accent-text',
  };
  editor.defineTheme('plumline', {
    base: useTheme.getState().dark ? 'vs-dark' : 'vs',
    inherit: false,
    rules: Object.entries(syntax).map(([token, color]) => ({ token, foreground: colorOf(color) })),
    colors: {
      ...Object.fromEntries(Object.entries(parts).map(([part, color]) => [part, colorOf(color)])),
      focusBorder: '#00000000',
    },
  });
  editor.setTheme('plumline');
}
applyTheme();
useTheme.subscribe(applyTheme);

/** Where each editor's names come from. */
export const scopes = new WeakMap<editor.ITextModel, Scope>();

const kinds = {
  column: languages.CompletionItemKind.Field,
  table: languages.CompletionItemKind.Struct,
  schema: languages.CompletionItemKind.Module,
  keyword: languages.CompletionItemKind.Keyword,
};

languages.registerCompletionItemProvider(language, {
  triggerCharacters: ['.'],
  async provideCompletionItems(model, position) {
    const { from, suggestions } = await suggest(
      model.getValue(),
      model.getOffsetAt(position),
      scopes.get(model) ?? {},
    );
    const { lineNumber, column } = position;
    const closesQuote =
      model.getValue()[from] === '"' && model.getLineContent(lineNumber)[column - 1] === '"';
    const range = {
      startLineNumber: lineNumber,
      endLineNumber: lineNumber,
      startColumn: model.getPositionAt(from).column,
      endColumn: column + Number(closesQuote),
    };
    return {
      suggestions: suggestions.map(({ kind, name, text, detail }, index) => ({
        label: { label: name, description: detail },
        kind: kinds[kind],
        insertText: text,
        filterText: text.startsWith('"') ? text : `${text} "${text}`,
        sortText: String(index).padStart(6, '0'),
        range,
      })),
    };
  },
});
