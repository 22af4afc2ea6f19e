import type { Registry } from '../types.ts'

export const games = {
  'lights-out': {
    title: 'Lights out',
    description:
      'Turn every light off, when each press also switches its neighbours. ' +
      'Every puzzle can be solved, and a hint shows the shortest way.',
    component: () => import('~/components/games/lights-out/LightsOut.vue'),
    tags: ['Puzzle'],
    application: { features: ['Three levels', 'Hints from the shortest solution', 'Keyboard and touch'] },
    faq: [
      {
        question: 'Does the order of the presses matter?',
        answer: 'No. Only which lights you press matters, and pressing one twice undoes it.',
      },
    ],
  },
  'merge-tiles': {
    title: 'Merge tiles',
    description:
      'Slide the tiles, merge equal numbers and reach 2048. Play with the arrow keys or a swipe, and undo any slip.',
    component: () => import('~/components/games/merge-tiles/MergeTiles.vue'),
    tags: ['Puzzle'],
    application: { features: ['Undo', 'Game and best score saved in your browser', 'Keyboard and touch'] },
    faq: [
      {
        question: 'How do I get further?',
        answer: 'Keep your highest tile in one corner, and fill its row so that it cannot slide away.',
      },
      { question: 'Where does the game come from?', answer: 'The rules are those of 2048, by Gabriele Cirulli.' },
    ],
  },
} satisfies Registry
