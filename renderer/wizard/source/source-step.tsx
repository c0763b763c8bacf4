import { Segmented } from '../../design';
import { useWizard } from '../context';
import { readsDatabase, type SourceChoice } from '../draft';
import { DatabaseSource } from './database-source';
import { FileSource } from './file-source';
import { LocationSource } from './location-source';
import { useStrings } from './strings';

export function SourceStep() {
  const t = useStrings();
  const { draft, edit } = useWizard();
  const { from } = draft.choice;
  const choices: SourceChoice[] = readsDatabase(draft)
    ? ['table', 'query', 'tables', 'schema']
    : ['file', 'location'];
  return (
    <>
      <Segmented
        label={t('what')}
        value={from}
        options={choices.map((value) => ({ value, label: t(`from.${value}`) }))}
        onChange={(value) => edit('choice', { from: value, ...(value === 'location' && { to: 'table' }) })}
      />
      {from === 'file' ? <FileSource /> : from === 'location' ? <LocationSource /> : <DatabaseSource />}
    </>
  );
}
