import type { Form } from '../form';

export interface SectionProps {
  form: Form;
  /** The connection is already saved, so it may have secrets that the form does not show. */
  saved: boolean;
  change(part: Partial<Form>): void;
  errorAt(field: string): string | undefined;
}
