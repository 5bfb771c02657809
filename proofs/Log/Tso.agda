{-# OPTIONS --safe #-}

-- The relation tso of §4.5 of the thesis, with locks, forks and joins as fences. Definitions only.
module Log.Tso where

open import Prelude
open import Trace
open import Log

Action : Set
Action = Name × Op × Name

action : Event → Action
action e = thread e , plain (op e) , operand e

open import Prelude.Map {Action} (λ (t , o , x) → (t + 11 * x + rank o) % 1000003) public

-- The context is how often each action occurs in the prefix.
Tally : Set
Tally = Map Nat

times : Action → Tally → Nat
times k c = fromMaybe 0 (lookup k c)

note : Tally → Event → Tally
note c e = insert (action e) (1 + times (action e) c) c

-- The event's thread has a write to the event's variable in its buffer.
buffered : Tally → Event → Bool
buffered c e = times (thread e , commit , operand e) c <ᵇ times (thread e , w , operand e) c

-- Dependent in every context.
ordered : Event → Event → Bool
ordered a b =
  thread a == thread b ∧ a is commit =? b is commit ∨
  a is commit ∧ b is commit ∧ operand a == operand b ∨
  a is commit ∧ (locks b ∨ forksOrJoins b) ∧ thread a == thread b ∨
  locksExclusively a ∧ locks b ∧ operand a == operand b ∨
  forksOrJoins a ∧ operand a == thread b

-- A commit, and its own thread's write or another thread's read of that variable.
racing : Event → Event → Bool
racing a b =
  a is commit ∧ operand a == operand b ∧ (if thread a == thread b then b is w else b is r)

conflicts : Tally → Event → Event → Bool
conflicts c a b = ordered a b ∨ racing a b ∧ not (buffered c b)

tso : Independence Event
tso = record
  { Context = Tally
  ; start = empty
  ; next = note
  ; independent = λ c a b → not (conflicts c a b ∨ conflicts c b a)
  }
