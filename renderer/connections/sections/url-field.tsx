import { Link2 } from 'lucide-react';
import { useState, type KeyboardEvent } from 'react';
import type { Notice } from '../../../core/api/public';
import { call, noticeOf } from '../../bridge/call';
import { NoticeBox, TextInput } from '../../design';
import { formOf } from '../form';
import { useStrings } from '../strings';
import type { SectionProps } from './section-props';

/** Fills the form and empties itself, since a URL may hold a password. */
export function UrlField({ form, change }: SectionProps) {
  const t = useStrings();
  const [text, setText] = useState('');
  const [error, setError] = useState<Notice>();

  async function fill(url: string) {
    if (url.trim() === '') return;
    setText('');
    try {
      const { settings, secrets } = await call('connections.parseUrl', { url: url.trim() });
      const { engine, host, port, database, user, tls, parameters } = formOf({ name: '', settings });
      // Greenplum is reached by PostgreSQL's URLs too, so such a URL does not undo that choice.
      const kept = form.engine === 'greenplum' && engine === 'postgres' && form.host !== '';
      change({
        engine: kept ? form.engine : engine,
        host,
        port,
        database,
        user,
        tls,
        parameters,
        secrets: { ...form.secrets, ...secrets },
      });
    } catch (thrown) {
      setError(noticeOf(thrown));
    }
  }
  function onChange(next: string) {
    const pasted = next.length > text.length + 1;
    setError(undefined);
    if (pasted) void fill(next);
    else setText(next);
  }
  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    void fill(text);
  }

  return (
    <>
      <div className="search">
        <Link2 />
        <TextInput
          autoFocus={form.host === ''}
          aria-label={t('url')}
          placeholder={t('urlExample')}
          value={text}
          onChange={onChange}
          onKeyDown={onKeyDown}
          onBlur={() => void fill(text)}
        />
      </div>
      {error && <NoticeBox notice={error} />}
    </>
  );
}
