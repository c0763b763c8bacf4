import { useEffect, useEffectEvent, useImperativeHandle, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useField } from '../design';
import { editor, KeyCode, KeyMod, language, scopes } from './monaco';
import type { SqlEditorProps } from './sql-editor';
import { statementAt } from './statements';

const everywhere: editor.IStandaloneEditorConstructionOptions = {
  language,
  automaticLayout: true,
  editContext: false,
  fontSize: 12.5,
  lineHeight: 20,
  minimap: { enabled: false },
  overviewRulerLanes: 0,
  renderLineHighlight: 'none',
  scrollBeyondLastLine: false,
  fixedOverflowWidgets: true,
  wordBasedSuggestions: 'off',
  acceptSuggestionOnEnter: 'smart',
  guides: { indentation: false },
  tabSize: 2,
  scrollbar: {
    useShadows: false,
    alwaysConsumeMouseWheel: false,
    verticalScrollbarSize: 8,
    horizontalScrollbarSize: 8,
  },
};
const asField = { lineNumbers: 'off', lineDecorationsWidth: 0, folding: false, tabFocusMode: true } as const;
const variants = {
  full: { lineNumbersMinChars: 4, padding: { top: 12, bottom: 12 } },
  fit: { ...asField, wordWrap: 'on', padding: { top: 4, bottom: 4 } },
  line: {
    ...asField,
    padding: { top: 4, bottom: 4 },
    scrollbar: { vertical: 'hidden', horizontal: 'hidden', useShadows: false, handleMouseWheel: false },
  },
} satisfies Record<string, editor.IEditorOptions>;
const tallestFit = 320;

export default function MonacoEditor(props: SqlEditorProps & { variant: keyof typeof variants }) {
  const {
    label,
    value = '',
    connection,
    table,
    variant,
    readOnly = false,
    placeholder,
    autoFocus,
    ref,
  } = props;
  const { id } = useField();
  const host = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<editor.IStandaloneCodeEditor>();
  const initialValue = useEffectEvent(() => value);
  const submit = useEffectEvent(() => props.onSubmit?.());
  // Rendered at once, or a late `value` would overwrite what was typed since.
  const changed = useEffectEvent((text: string) => flushSync(() => props.onChange?.(text)));
  const settingValue = useRef(false);

  useEffect(() => {
    const element = host.current;
    if (!element) return;
    const fontFamily = getComputedStyle(element).getPropertyValue('--font-mono');
    const created = editor.create(element, {
      ...everywhere,
      ...variants[variant],
      fontFamily,
      value: initialValue(),
    });
    created.getModel()?.updateOptions({
      bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
    });
    const keys = [KeyMod.CtrlCmd | KeyCode.Enter, ...(variant === 'line' ? [KeyCode.Enter] : [])];
    const action = created.addAction({
      id: 'submit',
      label: 'Submit',
      keybindings: keys,
      run: () => submit(),
    });
    const accept = created.addAction({
      id: 'accept',
      label: 'Accept',
      keybindings: [KeyCode.Enter],
      keybindingContext: 'suggestWidgetVisible && suggestionMakesTextEdit',
      run: () => created.trigger('keyboard', 'acceptSelectedSuggestion', null),
    });

    created.onDidChangeModelContent(() => {
      if (!settingValue.current) changed(created.getValue());
    });
    if (variant !== 'full') {
      // A line grows too when several are pasted: joining them would change what a comment covers.
      const fit = () => (element.style.height = `${Math.min(tallestFit, created.getContentHeight())}px`);
      created.onDidContentSizeChange(fit);
      fit();
    } else {
      // Tab indents here, so Escape is the way out: the next Tab moves the focus.
      created.onKeyDown(({ keyCode }) => {
        if (keyCode !== KeyCode.Tab && keyCode !== KeyCode.Shift)
          created.updateOptions({ tabFocusMode: keyCode === KeyCode.Escape });
      });
    }
    if (autoFocus) created.focus();
    setView(created);
    return () => [action, accept, created].forEach((part) => part.dispose());
  }, [variant, autoFocus]);

  useEffect(() => {
    if (!view || view.getValue() === value) return;
    settingValue.current = true;
    view.setValue(value);
    settingValue.current = false;
  }, [view, value]);

  useEffect(() => {
    const model = view?.getModel();
    if (!view || !model) return;
    view.updateOptions({ ariaLabel: label, readOnly, domReadOnly: readOnly, placeholder });
    scopes.set(model, { connection, table });
    if (id) view.getDomNode()?.querySelector('textarea')?.setAttribute('id', id);
  }, [view, id, label, readOnly, placeholder, connection, table]);

  useImperativeHandle(ref, () => ({
    statement() {
      const model = view?.getModel();
      const selection = view?.getSelection();
      if (!model || !selection) return '';
      return selection.isEmpty()
        ? statementAt(model.getValue(), model.getOffsetAt(selection.getPosition()))
        : model.getValueInRange(selection).trim();
    },
  }));

  return <div ref={host} className="sql-host" />;
}
