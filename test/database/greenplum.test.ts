import { describe } from 'vitest';
import { hasGreenplum, useDatabase } from '../support/databases';
import { behavesLikeADatabase } from './behaviour';

describe.runIf(hasGreenplum('the behaviour suite on a real Greenplum'))('Greenplum', () => {
  behavesLikeADatabase(useDatabase('greenplum'), {
    readRoutes: ['gpfdist', 'copy'],
    writeRoutes: ['gpfdist', 'copy', 'on-segment', 'insert'],
  });
});
