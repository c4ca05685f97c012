export { checkPostgres } from './check.js';
export { stagePostgres } from './load.js';
