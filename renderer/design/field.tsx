import { createContext, use, useId, type ReactNode } from 'react';

interface ControlAttributes {
  id?: string;
  'aria-describedby'?: string;
  'aria-invalid'?: boolean;
}

const FieldContext = createContext<ControlAttributes>({});

/** The attributes that tie a control to the label, hint and error of the `Field` around it. */
export function useField(): ControlAttributes {
  return use(FieldContext);
}

interface FieldProps {
  label: string;
  hint?: ReactNode;
  error?: ReactNode;
  children: ReactNode;
}

export function Field({ label, hint, error, children }: FieldProps) {
  const id = useId();
  const noteId = error || hint ? `${id}-note` : undefined;
  return (
    <div className="field">
      <label className="field-label" htmlFor={id}>
        {label}
      </label>
      <FieldContext value={{ id, 'aria-describedby': noteId, 'aria-invalid': error ? true : undefined }}>
        {children}
      </FieldContext>
      {error ? (
        <div id={noteId} className="field-error" role="alert">
          {error}
        </div>
      ) : (
        hint && (
          <div id={noteId} className="field-hint">
            {hint}
          </div>
        )
      )}
    </div>
  );
}
