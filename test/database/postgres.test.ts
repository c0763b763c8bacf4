import { useDatabase } from '../support/databases';
import { behavesLikeADatabase } from './behaviour';

behavesLikeADatabase(useDatabase('postgres'), { readRoutes: ['copy'], writeRoutes: ['copy', 'insert'] });
