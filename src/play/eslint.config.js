import js from '@eslint/js';
import globals from 'globals';

export default [
    js.configs.recommended,
    {
        rules: {
            eqeqeq: 'error',
            'no-shadow': 'error',
            'no-var': 'error',
            'prefer-const': 'error',
        },
    },
    {
        files: ['src/**'],
        languageOptions: { globals: globals.browser },
        rules: {
            'max-lines-per-function': ['error', 60],
            'no-console': 'error',
            // A level's name must stay text.
            'no-restricted-properties': [
                'error',
                ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
                    property,
                })),
            ],
        },
    },
    { files: ['tests/**'], languageOptions: { globals: globals.node } },
];
