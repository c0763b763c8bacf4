import { attempt } from '../bridge/call';
import { Button, TextInput } from '../design';
import { chooseFile } from './choose-file';
import { useStrings } from './strings';

interface PathInputProps {
  mode?: 'open' | 'save' | 'folder';
  value: string | undefined;
  placeholder?: string;
  onChange(path: string): void;
}

export function PathInput({ mode = 'open', ...input }: PathInputProps) {
  const t = useStrings();
  async function browse() {
    const path = await chooseFile({ mode, defaultPath: input.value || undefined });
    if (path !== null) input.onChange(path);
  }
  return (
    <div className="row">
      <TextInput {...input} />
      <Button onClick={() => attempt(browse())}>{t('browse')}</Button>
    </div>
  );
}
