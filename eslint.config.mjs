import { createConfigForNuxt } from '@nuxt/eslint-config/flat'
import { oneWay } from './eslint.flow.mjs'

export default createConfigForNuxt({ features: { stylistic: false, typescript: true } })
  .prepend({ ignores: ['.cache/'] })
  .append(
    // Prettier decides the layout.
    { rules: { 'vue/html-self-closing': 'off', 'vue/first-attribute-linebreak': 'off' } },
    // An optional prop's type says that it may be undefined.
    { rules: { 'vue/require-default-prop': 'off' } },
    { files: ['tests/**', '**/*.test.ts'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
    { files: ['lib/**'], plugins: { flow: { rules: { 'one-way': oneWay } } }, rules: { 'flow/one-way': 'error' } },
    {
      files: ['lib/**', 'scripts/**'],
      rules: {
        '@typescript-eslint/explicit-module-boundary-types': 'error',
        'no-restricted-imports': [
          'error',
          {
            patterns: [
              {
                regex: '^(nuxt|@nuxt|@nuxtjs|nitropack|h3|vue)(/|$)|^[#~]|^(\\.\\./)+(app|modules|composables|utils)/',
                message:
                  'lib/ and scripts/ are plain TypeScript. Wire them into Nuxt from modules/, and read ' +
                  'registries through the catalog.',
              },
            ],
          },
        ],
      },
    },
  )
