{-# OPTIONS --safe #-}

open import Prelude
open import Relational

-- Bounds on the base relations of a test, and what all its cases share: the condition of each
-- pair, and the relations that are the same in every execution. Agda shares the value of an
-- argument but not that of a definition, so whatever is to be computed once is passed along.
module Relational.Setting (t : Test) where

open import Prelude.Table
open import Relational.Bounds
open import Relational.Evaluate
open import Relational.Matrix
open import Relational.Model using (Term; module Model; module Meaning)
open import Relational.Program

open Test t
open Executions t
open Program code
open Semantics code
open import Relational.Knowledge code

private
  Grid : Set
  Grid = List (List Condition)

  gridOf : String → List Edge → Grid
  gridOf name named = tabulate (length events) λ a → row a (eventAt a)
    module Row where
    row : Nat → Event → List Condition
    row a e = tabulate (length events) λ b → relates name named a e b (eventAt b)

  grid : String → Grid
  grid name = gridOf name (edgesOf name)

  cell : Grid → Nat → Nat → Condition
  cell g a b = at (when false) (at [] g a) b

  bits : (Fact → Bool) → List Condition → Row
  bits f = foldr (cons ∘ met f) []

  bits-at : ∀ f cs b → at false (bits f cs) b ≡ met f (at (when false) cs b)
  bits-at f [] b = refl
  bits-at f (c ∷ cs) zero = cons-at (met f c) (bits f cs) 0
  bits-at f (c ∷ cs) (suc b) = trans (cons-at (met f c) (bits f cs) (suc b)) (bits-at f cs b)

  bits-has : ∀ f g a b → has (map (bits f) g) a b ≡ met f (cell g a b)
  bits-has f g a b rewrite at-map (bits f) [] g a = bits-at f (at [] g a) b

  never : ∀ x y → false ≡ (x ∧ y ∧ false)
  never false _ = refl
  never true false = refl
  never true true = refl

  grid-cell : ∀ f name a b →
    met f (cell (grid name) a b) ≡ met f (relates name (edgesOf name) a (eventAt a) b (eventAt b))
  grid-cell f name a b
    rewrite at-tabulate [] (length events) (λ a → Row.row name (edgesOf name) a (eventAt a)) a
    with a <ᵇ length events in first
  ... | false rewrite at-outside nowhere events a first =
    never (met f (offers name (edgesOf name) a nowhere b (eventAt b))) true
  ... | true
    rewrite at-tabulate (when false) (length events)
      (λ b → relates name (edgesOf name) a (eventAt a) b (eventAt b)) b
    with b <ᵇ length events in second
  ...   | true = refl
  ...   | false rewrite at-outside nowhere events b second =
    never (met f (offers name (edgesOf name) a (eventAt a) b nowhere)) (met f (visible (eventAt a)))

  fresh : Knowledge → Grid → Bounds
  fresh k g = bounds (map (bits (surely k)) g) (map (bits (possibly k)) g)

  fresh-sound : ∀ {X k} → Candidate X → Fits X k → ∀ name → Encloses (fresh k (grid name)) (Base X name)
  fresh-sound {X} {k} candidate f name = encloses
    (λ a b ok → trans (sym (grid-cell (X ⊨_) name a b))
      (met-mono (surely-sound candidate f) (cell (grid name) a b)
        (trans (sym (bits-has (surely k) (grid name) a b)) ok)))
    λ a b ok → trans (bits-has (possibly k) (grid name) a b)
      (met-mono (possibly-sound candidate f) (cell (grid name) a b)
        (trans (grid-cell (X ⊨_) name a b) ok))

  Entry : Set
  Entry = Grid × Maybe Bounds

  entry : Knowledge → Grid → Entry
  entry start g = g , settled (fresh start g)

  bounded : List (String × Entry) → Knowledge → Names
  bounded entries k = map (λ (name , g , fixed) → name , fromMaybe (fresh k g) fixed) entries

-- A name that the witness does not list keeps the bounds of the root.
baseOf : Names → String → Bounds
baseOf = recall (fresh atStart ∘ grid)

EnclosesBases : Execution → Names → Set
EnclosesBases X bases = ∀ name → Encloses (baseOf bases name) (Base X name)

ValueIn : Execution → Term → Nat → Nat → Set
ValueIn X = Meaning.Value memoryModel (Base X) (Chosen X)

Tracks : Execution → (Term → Bounds) → Set
Tracks X valuation = ∀ term → Encloses (valuation term) (ValueIn X term)

-- The bounds on a choice of which nothing is assumed.
anything : Bounds
anything = bounds [] (full (length events))

anything-sound : ∀ {X} → ChoosesEvents X → ∀ i → Encloses anything (Chosen X i)
anything-sound among i = encloses (λ _ _ ()) λ a b ok →
  trans (full-has (length events) a b) (∧-intro (fst (among i a b ok)) (snd (among i a b ok)))

record Setting : Set where
  no-eta-equality
  pattern
  constructor setting
  field
    basesIn : Knowledge → Names
    bases-sound : ∀ {X k} → Candidate X → Fits X k → EnclosesBases X (basesIn k)
    valuation : Names → (Nat → Bounds) → Term → Bounds
    valuation-sound : ∀ {X bases choices} → Candidate X → ChoosesEvents X → EnclosesBases X bases →
      (∀ i → Encloses (choices i) (Chosen X i)) → Tracks X (valuation bases choices)

private
  bounded-sound : ∀ names {X k} → Candidate X → Fits X k →
    EnclosesBases X (bounded (remember (entry atStart ∘ grid) names) k)
  bounded-sound [] candidate f name = fresh-sound candidate (atStart-sound candidate) name
  bounded-sound (x ∷ names) candidate f name with x ≐ name in equal
  ... | false = bounded-sound names candidate f name
  ... | true = subst (λ y → Encloses (fromMaybe (fresh _ (grid x)) (settled (fresh atStart (grid x)))) (Base _ y))
    (≐-sound x name equal)
    (settled-sound (fresh-sound candidate (atStart-sound candidate) x) (fresh-sound candidate f x))

  valueWith : Inputs → Names → Term → Bounds
  valueWith ι β term = evaluate ι term β

  following : Plan → Inputs → Term → Bounds
  following steps ι = valueWith ι (follow ι steps [])

  planned : Nat → Plan → Names → (Nat → Bounds) → Term → Bounds
  planned rounds steps bases choices = following steps (inputs rounds (baseOf bases) choices)

  withBases : Nat → (basesIn : Knowledge → Names) →
    (∀ {X k} → Candidate X → Fits X k → EnclosesBases X (basesIn k)) → Setting
  withBases rounds basesIn sound = setting basesIn sound
    (planned rounds (plan (inputs rounds (baseOf (basesIn atStart)) λ _ → anything) definitions []))
    λ {X} candidate among bases choices term →
      let open Soundness (Base X) (Chosen X)
          root = enclosing (sound candidate (atStart-sound candidate)) (anything-sound {X} among)
      in evaluate-sound (enclosing bases choices) term
           (follow-sound root (enclosing bases choices) definitions no-names no-names)
    where open Model memoryModel

  withStart : List String → Knowledge → List (String × Entry)
  withStart names start = remember (entry start ∘ grid) names

prepare : (rounds : Nat) (baseNames : List String) → Setting
prepare rounds names = withBases rounds (bounded (withStart names atStart)) (bounded-sound names)
