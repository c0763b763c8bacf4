import { lazy, Suspense, type Ref } from 'react';
import { useField } from '../design';
import './sql.css';

export interface SqlEditorHandle {
  /** The selection, or else the statement under the cursor. */
  statement(): string;
}

export interface SqlEditorProps {
  label: string;
  value: string | undefined;
  onChange?(value: string): void;
  /** Ctrl+Enter; in a `line`, Enter. */
  onSubmit?(): void;
  /** Whose catalog completes names. */
  connection?: string;
  /** The table whose columns are offered without being named in the text. */
  table?: string;
  /** `full` fills its parent, `line` is a one-line field, `fit` grows with its text. */
  variant?: 'full' | 'line' | 'fit';
  readOnly?: boolean;
  placeholder?: string;
  autoFocus?: boolean;
  ref?: Ref<SqlEditorHandle>;
}

const MonacoEditor = lazy(() => import('./monaco-editor'));

export function SqlEditor({ variant = 'full', ...props }: SqlEditorProps) {
  const field = useField();
  return (
    <div
      className={variant === 'full' ? 'sql-editor' : 'sql-editor input'}
      data-variant={variant}
      data-readonly={props.readOnly}
      data-invalid={field['aria-invalid']}
    >
      <Suspense fallback={<pre className="sql-waiting mono muted">{props.value || props.placeholder}</pre>}>
        <MonacoEditor {...props} variant={variant} />
      </Suspense>
    </div>
  );
}
