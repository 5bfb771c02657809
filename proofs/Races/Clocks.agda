{-# OPTIONS --safe #-}

open import Prelude
open import Races

-- Vector clocks whose entries carry their proofs, for thread order with some further edges.
module Races.Clocks (steps : List Step) (further : Step → Step → Bool) where

open Definitions steps
open import Races.Witness using (test; known)
open import Races.Reorderings steps using (allBefore-elim)
open import Prelude.Map id

private variable
  l m n : Nat
  P Q : Nat → Set

edge : Step → Step → Bool
edge x y = threadOrder x y ∨ further x y

_↝_ : Nat → Nat → Set
_↝_ = Path edge

_then_ : l ↝ m → m ↝ n → l ↝ n
stay then q = q
(e ▹ p) then q = e ▹ (p then q)

-- Events of which P holds. No earlier one of their threads is kept.
Clock : (Nat → Set) → Set
Clock P = List (Σ Step λ x → x ∈ steps × P (number x))

private
  upToThe : Step → Step → Bool
  upToThe x y = number x == number y ∨ earlier x y ∧ sameThread x y

covers : Clock P → Step → Bool
covers clock x = any (λ entry → upToThe x (fst entry)) clock

covers-sound : (∀ {m n} → m ↝ n → P n → P m) →
  ∀ {x} (clock : Clock P) → x ∈ steps → So (covers {P} clock x) → P (number x)
covers-sound {P} closed {x} clock i ok with any-sound _ clock ok
... | (y , j , p) , _ , below with ∨-split (number x == number y) below
...   | inl same = subst P (sym (==-sound _ _ same)) p
...   | inr ordered =
  let sooner , same = ∧-split (earlier x y) ordered
  in closed (related i j (∨-left _ (∧-intro sooner (∨-left _ same))) ▹ stay) p

merge : (∀ {n} → P n → Q n) → Clock P → Clock Q → Clock Q
merge f [] clock = clock
merge {P} {Q} f ((x , i , p) ∷ rest) clock = merge {P} {Q} f rest
  (if covers {Q} clock x then clock
   else (x , i , f p) ∷ filter (λ entry → not (upToThe (fst entry) x)) clock)

-- An event with all that leads to it, and with all that is ordered before it.
record Row : Set where
  no-eta-equality
  pattern
  constructor row
  field
    at : Step
    member : at ∈ steps
    clock : Clock (_↝ number at)
    past : Clock (λ m → Ordered further m (number at))

open Row public

private
  gather : ∀ P (chosen : Step → Bool) → (∀ {x m} → x ∈ steps → So (chosen x) → m ↝ number x → P m) →
    Clock P → List Row → Clock P
  gather P chosen lift found [] = found
  gather P chosen lift found (row x i reaching _ ∷ rows) with test (chosen x)
  ... | nothing = gather P chosen lift found rows
  ... | just p = gather P chosen lift
    (if covers {P} found x then found else merge {_↝ number x} {P} (lift i p) reaching found) rows

  rowOf : ∀ y → y ∈ steps → List Row → Row
  rowOf y j rows = row y j
    (merge {_↝ number y} {_↝ number y} id ((y , j , stay) ∷ [])
      (gather (_↝ number y) (λ x → edge x y)
        (λ i p path → path then (related i j p ▹ stay)) [] rows))
    (gather (λ m → Ordered further m (number y)) (λ x → threadOrder x y)
      (λ i p path → _ , path , related i j p) [] rows)

  build : List Row → (todo : List Step) → All (_∈ steps) todo → List Row
  build rows [] _ = rows
  build rows (y ∷ todo) inside = build (rowOf y (inside here) rows ∷ rows) todo (inside ∘ there)

allRows : List Row
allRows = build [] steps id

Table : Set
Table = Map Row

tableOf : List Row → Table
tableOf rows = fromList (map (λ x → number (at x) , x) rows)

-- Proves something of an event from its row.
byRow : ∀ P → Table → ∀ n → (∀ x → Maybe (P (number (at x)))) → Maybe (P n)
byRow P table n prove = do
  x ← lookup n table
  same ← test (number (at x) == n)
  p ← prove x
  just (subst P (==-sound _ _ same) p)

rowAt : Table → Nat → Maybe Row
rowAt table n = lookup n table

ordered? : Table → ∀ m n → Maybe (Ordered further m n)
ordered? table m n =
  byRow (Ordered further m) table n λ y →
  byRow (λ k → Ordered further k (number (at y))) table m λ x →
  test (covers {Before y} (past y) (at x)) >>= λ ok →
  just (covers-sound {Before y} (λ p (k , q , last) → k , p then q , last) (past y) (member x) ok)
  where
  Before : Row → Nat → Set
  Before y k = Ordered further k (number (at y))

-- The events from m on that n's clock lacks are closed under edges, and none is right before n.
unordered? : (∀ x y → So (further x y) → So (earlier x y)) → Table → ∀ m n →
  Maybe (¬ Ordered further m n)
unordered? forwards table m n = do
  start ← test (outside m)
  closed ← test (all leads steps)
  last ← test (allBefore n (not ∘ outside))
  just λ (_ , path , e) → not-elim (allBefore-elim (not ∘ outside) last e) (stays closed path start)
  where
  between outside : Nat → Bool
  between k = m ≤ᵇ k ∧ not (known (ordered? table k n))
  outside k = n ≤ᵇ k ∨ between k

  leads : Step → Bool
  leads x = n ≤ᵇ number x ∨ (between (number x) ⇒ all (λ y → edge x y ⇒ outside (number y)) steps)

  later : ∀ x y → So (edge x y) → So (n ≤ᵇ number x) → So (outside (number y))
  later x y e late =
    ∨-left _ (<ᵇ-complete (<-trans (<ᵇ-sound n _ late) (s≤s (<ᵇ-sound _ _ increasing))))
    where
    increasing : So (earlier x y)
    increasing with ∨-split (threadOrder x y) e
    ... | inl p = ∧-left (earlier x y) p
    ... | inr p = forwards x y p

  stays : So (all leads steps) → ∀ {k l} → k ↝ l → So (outside k) → So (outside l)
  stays closed stay out = out
  stays closed (related {x} {y} i j e ▹ path) out
    with ∨-split (n ≤ᵇ number x) (all-sound leads steps closed i) | ∨-split (n ≤ᵇ number x) out
  ... | inl late | _ = stays closed path (later x y e late)
  ... | inr _ | inl late = stays closed path (later x y e late)
  ... | inr p | inr q = stays closed path (⇒-elim (all-sound _ steps (⇒-elim p q) j) e)
