{-# OPTIONS --safe #-}

-- Recorded executions: events, how they are written down, and their order. Definitions only.
module Log where

open import Agda.Builtin.Char using (Char; primCharToNat)
open import Agda.Builtin.String using (primStringToList)
open import Prelude

-- A name is the number whose digits, to the base 2²¹, are its code points plus one.
Name : Set
Name = Nat

-- Here noop is the op that a log spells null.
data Op : Set where
  acq begin branch commit end fork join noop r racq rel req rmw rrel vr vw w : Op

record Event : Set where
  no-eta-equality
  pattern
  constructor event
  field
    thread : Name
    op : Op
    operand location value : Name

open Event public

-- In alphabetical order.
ops : List Op
ops = acq ∷ begin ∷ branch ∷ commit ∷ end ∷ fork ∷ join ∷ noop ∷
  r ∷ racq ∷ rel ∷ req ∷ rmw ∷ rrel ∷ vr ∷ vw ∷ w ∷ []

rank : Op → Nat
rank acq = 0
rank begin = 1
rank branch = 2
rank commit = 3
rank end = 4
rank fork = 5
rank join = 6
rank noop = 7
rank r = 8
rank racq = 9
rank rel = 10
rank req = 11
rank rmw = 12
rank rrel = 13
rank vr = 14
rank vw = 15
rank w = 16

-- Names, each followed by a bar.
names : String → List Name
names text = scan 0 (primStringToList text)
  where
  scan : Name → List Char → List Name
  scan n [] = []
  scan n ('|' ∷ rest) = n ∷ scan 0 rest
  scan n (c ∷ rest) = scan (n * 2097152 + primCharToNat c + 1) rest

-- Events, each written thread|op|operand|location|value|. No other op than these is ever written.
events : String → List Event
events text = group (zip spellings ops) (names text)
  where
  spellings : List Name
  spellings = names "acq|begin|branch|commit|end|fork|join|null|r|racq|rel|req|rmw|rrel|vr|vw|w|"

  spelled : Name → List (Name × Op) → Op
  spelled n [] = branch
  spelled n ((m , o) ∷ rest) = if n == m then o else spelled n rest

  group : List (Name × Op) → List Name → List Event
  group table (t ∷ o ∷ x ∷ l ∷ v ∷ rest) = event t (spelled o table) x l v ∷ group table rest
  group table _ = []

lexicographic : List Nat → List Nat → Bool
lexicographic _ [] = false
lexicographic [] (_ ∷ _) = true
lexicographic (m ∷ ms) (n ∷ ns) = if m == n then lexicographic ms ns else m <ᵇ n

private
  characters : Name → List Nat
  characters n = go n n []
    where
    go : (fuel : Nat) → Name → List Nat → List Nat
    go zero _ done = done
    go (suc fuel) n done = if n == 0 then done else go fuel (n / 2097152) (n % 2097152 ∷ done)

  nought : Nat
  nought = 49

  -- A run of digits becomes '0', its length and its digits, all without leading zeros.
  number : Maybe (List Nat) → List Nat
  number = maybe [] λ digits → nought ∷ 1 + length digits ∷ digits

  extend : List Nat → Nat → List Nat
  extend digits c = if null digits ∧ c == nought then [] else digits ++ c ∷ []

  numbersAsNumbers : (run : Maybe (List Nat)) → List Nat → List Nat
  numbersAsNumbers run [] = number run
  numbersAsNumbers run (c ∷ rest) =
    if nought ≤ᵇ c ∧ c <ᵇ nought + 10
    then numbersAsNumbers (just (extend (fromMaybe [] run) c)) rest
    else number run ++ c ∷ numbersAsNumbers nothing rest

  key : List Nat → Op → List Nat
  key name o = numbersAsNumbers nothing name ++ 0 ∷ name ++ 0 ∷ rank o ∷ []

-- By thread, with numbers as numbers and then as written; then by op. Events that agree in both
-- are dependent, so no normal form depends on their order.
sortKey : Event → List Nat
sortKey e = key (characters (thread e)) (op e)

_≺_ : Event → Event → Bool
a ≺ b = lexicographic (sortKey a) (sortKey b)

instance
  eqOp : Eq Op
  eqOp = eqByCode rank (λ n → fromMaybe w (ops ! n)) λ
    { acq → refl ; begin → refl ; branch → refl ; commit → refl ; end → refl ; fork → refl
    ; join → refl ; noop → refl ; r → refl ; racq → refl ; rel → refl ; req → refl ; rmw → refl
    ; rrel → refl ; vr → refl ; vw → refl ; w → refl }

  eqEvent : Eq Event
  eqEvent = eqByCode {Name × Op × Name × Name × Name}
    (λ e → thread e , op e , operand e , location e , value e)
    (λ (t , o , x , l , v) → event t o x l v) λ { (event _ _ _ _ _) → refl }

-- Volatile accesses and atomic updates depend on other events as plain accesses do.
plain : Op → Op
plain vr = r
plain vw = w
plain rmw = w
plain o = o

_is_ : Event → Op → Bool
e is o = rank (plain (op e)) == rank o

locksExclusively locks forksOrJoins : Event → Bool
locksExclusively e = e is acq ∨ e is rel
locks e = locksExclusively e ∨ e is racq ∨ e is rrel
forksOrJoins e = e is fork ∨ e is join
