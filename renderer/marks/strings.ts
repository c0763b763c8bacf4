import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('marks', {
  en: {
    title: 'Marks',
    about:
      'A mark is the highest value that an incremental transfer has delivered. Its next run reads only the rows above it.',
    empty: 'No marks yet',
    emptyHint: 'Choose an incremental strategy under “Advanced” when you read or copy a table.',
    noValue: 'Not set: the next run reads everything',
    source: 'Source',
    expression: 'Expression',
    type: 'Type',
    set: 'Set…',
    setTitle: 'Set the mark',
    setAction: 'Set',
    value: 'New value',
    setHint:
      'The next run reads the rows above it. Moving it back reads rows again; moving it forward skips rows.',
    cancel: 'Cancel',
    reset: 'Reset',
    resetTitle: 'Reset the mark?',
    resetBody:
      'The next run that uses “{{name}}” will read every row again. The old value stays in its history.',
    history: 'Earlier values',
    'by.run': 'A run',
    'by.user': 'You',
    'by.import': 'An import',
    when: 'When',
    historyValue: 'Value',
    how: 'Changed by',
    wasReset: 'Reset',
    unsettled:
      'A run was interrupted while committing the rows up to {{value}} to {{target}}. The next run tries to find out what happened. If it cannot, look in the target and say which is true.',
    committed: 'The rows are there',
    'rolled-back': 'The rows are not there',
    settleTitle: 'Settle the mark?',
    'settle.committed':
      'The mark becomes {{value}}. If the rows are not really there, no later run will bring them.',
    'settle.rolled-back':
      'The mark stays as it is. If the rows are really there, the next run will write them a second time.',
  },
  ru: {
    title: 'Отметки',
    about:
      'Отметка — наибольшее значение, которое доставил инкрементальный перенос. Следующий запуск читает только строки выше неё.',
    empty: 'Отметок пока нет',
    emptyHint:
      'Выберите инкрементальную стратегию в разделе «Дополнительно» при чтении или копировании таблицы.',
    noValue: 'Не задана: следующий запуск прочитает всё',
    source: 'Источник',
    expression: 'Выражение',
    type: 'Тип',
    set: 'Задать…',
    setTitle: 'Задать отметку',
    setAction: 'Задать',
    value: 'Новое значение',
    setHint:
      'Следующий запуск прочитает строки выше него. Если сдвинуть назад, строки прочитаются повторно; если вперёд — будут пропущены.',
    cancel: 'Отмена',
    reset: 'Сбросить',
    resetTitle: 'Сбросить отметку?',
    resetBody:
      'Следующий запуск с отметкой «{{name}}» снова прочитает все строки. Прежнее значение останется в её истории.',
    history: 'Прежние значения',
    'by.run': 'Запуск',
    'by.user': 'Вы',
    'by.import': 'Импорт',
    when: 'Когда',
    historyValue: 'Значение',
    how: 'Кто изменил',
    wasReset: 'Сброшена',
    unsettled:
      'Запуск прервался, фиксируя строки до {{value}} в {{target}}. Следующий запуск попробует выяснить, чем это кончилось. Если не сможет, проверьте приёмник и выберите ответ.',
    committed: 'Строки на месте',
    'rolled-back': 'Строк нет',
    settleTitle: 'Уточнить отметку?',
    'settle.committed':
      'Отметка станет равна {{value}}. Если строк на самом деле нет, следующие запуски их уже не доставят.',
    'settle.rolled-back':
      'Отметка останется прежней. Если строки на самом деле есть, следующий запуск запишет их ещё раз.',
  },
});
