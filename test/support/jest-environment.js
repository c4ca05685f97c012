// Jest's environment for Node, less the two things that make it slow.
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

module.exports = class extends TestEnvironment {
  constructor(...args) {
    // Jest puts a proxy before the global object, and each use of `Buffer` or `Math` goes through it.
    const { createContext } = vm;
    vm.createContext = () => createContext(vm.constants?.DONT_CONTEXTIFY);
    try {
      super(...args);
    } finally {
      vm.createContext = createContext;
    }
    this.global.requireOnce = require; // For shared-packages.js.
  }
};
