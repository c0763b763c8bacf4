import { NumberInput } from '../../design';
import { PathInput } from '../../files/path-input';
import { useWizard } from '../context';
import { Section } from '../fields/section';
import { SpecField } from '../fields/spec-field';
import { useStrings } from './strings';

export function BadRows() {
  const t = useStrings();
  const { draft, edit } = useWizard();
  const { max = 0, file } = draft.options.rejects ?? {};
  const set = (rejects: { max: number; file?: string }) =>
    edit('options', { rejects: rejects.max || rejects.file ? rejects : undefined });
  return (
    <Section
      title={t('badRows')}
      summary={max > 0 ? t('setAside', { count: max }) : t('stopAtFirst')}
      fields={['rejects']}
    >
      <SpecField name="rejects.max" label={t('maxRejects')} hint={t('maxRejectsHint')}>
        <NumberInput
          value={max || undefined}
          placeholder="0"
          onChange={(value = 0) => set({ max: value, file })}
        />
      </SpecField>
      {(max > 0 || file) && (
        <SpecField name="rejects.file" label={t('rejectsFile')}>
          <PathInput
            mode="save"
            value={file}
            placeholder={t('rejectsDefault')}
            onChange={(path) => set({ max, file: path })}
          />
        </SpecField>
      )}
    </Section>
  );
}
