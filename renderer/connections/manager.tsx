import { CircleStop, ListChecks } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useState } from 'react';
import type { ConnectionEntry, Notice } from '../../core/api/public';
import { call, noticeOf } from '../bridge/call';
import { forget, setExpanded } from '../catalog/store';
import { Button, Dialog, NoticeBox } from '../design';
import { useFormat } from '../i18n/use-format';
import { renameConnectionInTabs } from '../tabs/store';
import { Checklist } from './checklist';
import { connectionOf, formOf, settingsOf, type Form } from './form';
import { problemsOf, sectionOf, type Section } from './form-problems';
import { LimitsSection } from './sections/limits';
import { NetworkSection } from './sections/network';
import { ServerSection } from './sections/server';
import { SshSection } from './sections/ssh';
import { TlsSection } from './sections/tls';
import { loadConnections, useConnectionsStore } from './store';
import { useStrings } from './strings';
import { useCheck } from './use-check';
import './manager.css';

const sections = {
  server: ServerSection,
  tls: TlsSection,
  ssh: SshSection,
  limits: LimitsSection,
  network: NetworkSection,
};
/** The fields at which the core's refusal to save can be shown. */
const refusable = ['name', 'parameters', 'gpfdist.ports'];

const close = () => useConnectionsStore.setState({ editing: undefined });
const draftOf = (form: Form) => ({ settings: settingsOf(form), secrets: form.secrets });

export function ConnectionManager({ entry }: { entry: ConnectionEntry | undefined }) {
  const t = useStrings();
  const { text } = useFormat();
  const savedAs = entry?.name;
  const [form, setForm] = useState(() =>
    formOf(entry ?? { name: '', settings: { engine: 'greenplum', host: '' } }),
  );
  const [section, setSection] = useState<Section>('server');
  const [tried, setTried] = useState(false);
  const [tested, setTested] = useState<string>();
  const [saving, setSaving] = useState(false);
  const [refusal, setRefusal] = useState<Notice>();
  const { check, start, stop } = useCheck();

  // Greenplum answers to PostgreSQL's address too, and then the Network section applies.
  const foundSegments = check?.running === false && check.lines.some(({ id }) => id === 'segments');
  if (foundSegments && form.engine === 'postgres' && tested === JSON.stringify(draftOf(form))) {
    const recognised = { ...form, engine: 'greenplum' as const };
    setForm(recognised);
    setTested(JSON.stringify(draftOf(recognised)));
  }

  const problems = problemsOf(form);
  const refusedField = refusable.find((field) => refusal?.place?.field?.endsWith(field));
  function errorAt(field: string) {
    const problem = tried && problems.get(field);
    return problem ? t(problem) : refusal && field === refusedField ? text(refusal.message) : undefined;
  }
  function change(part: Partial<Form>) {
    setForm((last) => ({ ...last, ...part }));
    setRefusal(undefined);
  }
  function isComplete() {
    const [first] = problems.keys();
    setTried(first !== undefined);
    if (first) setSection(sectionOf(first));
    return first === undefined;
  }

  function test(next: Form) {
    if (!isComplete()) return;
    setTested(JSON.stringify(draftOf(next)));
    void start({ ...draftOf(next), savedAs });
  }
  function trust({ place }: Notice) {
    const which = place?.field === 'ssh.jump.hostKey' ? 'jump' : 'ssh';
    const next = { ...form, [which]: { ...form[which], hostKey: place?.value } };
    setForm(next);
    test(next);
  }
  async function save() {
    if (!isComplete()) return;
    setSaving(true);
    try {
      const { name } = await call('connections.save', {
        connection: connectionOf(form),
        secrets: form.secrets,
        savedAs,
      });
      await loadConnections();
      if (savedAs !== undefined) {
        forget(savedAs);
        renameConnectionInTabs(savedAs, name);
      }
      setExpanded({ connection: name }, true);
      close();
    } catch (error) {
      const notice = noticeOf(error);
      setRefusal(notice);
      setSection(sectionOf(notice.place?.field ?? ''));
      setSaving(false);
    }
  }

  const names = (Object.keys(sections) as Section[]).filter(
    (name) =>
      name !== 'network' || name === section || form.engine === 'greenplum' || settingsOf(form).gpfdist,
  );
  const Fields = sections[section];
  return (
    <Dialog
      size="large"
      title={entry ? t('editTitle', { name: entry.name }) : t('newTitle')}
      onClose={close}
      onSubmit={() => void save()}
      footer={
        <>
          <Button
            icon={check?.running ? CircleStop : ListChecks}
            onClick={() => (check?.running ? stop() : test(form))}
          >
            {t(check?.running ? 'stop' : 'test')}
          </Button>
          <span className="grow" />
          <Button onClick={close}>{t('cancel')}</Button>
          <Button type="submit" variant="primary" busy={saving}>
            {t('save')}
          </Button>
        </>
      }
    >
      <div className="manager">
        <Tabs.Root
          className="manager-form"
          value={section}
          onValueChange={(name) => setSection(name as Section)}
        >
          <Tabs.List className="manager-sections" aria-label={t('sections')}>
            {names.map((name) => (
              <Tabs.Trigger key={name} value={name}>
                {t(name)}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          <Tabs.Content key={section} className="manager-fields stack" value={section} tabIndex={-1}>
            {refusal && !refusedField && <NoticeBox notice={refusal} />}
            <Fields form={form} saved={entry !== undefined} change={change} errorAt={errorAt} />
          </Tabs.Content>
        </Tabs.Root>
        <Checklist
          engine={form.engine}
          check={check}
          stale={tested !== JSON.stringify(draftOf(form))}
          onTrust={trust}
        />
      </div>
    </Dialog>
  );
}
