{-# OPTIONS --safe #-}

open import Prelude
open import Relational
open import Relational.Setting using (Setting)

-- A case: the allowed executions that have some facts, with the bounds that follow from those.
module Relational.Cases (t : Test) (shared : Setting t) where

open import Prelude.Evidence
open import Relational.Bounds
open import Relational.Evaluate using (Names)
open import Relational.Matrix
open import Relational.Model
open import Relational.Program hiding (edge)
open import Relational.Setting t hiding (Setting)

open Test t
open Executions t
open Model memoryModel
open Semantics code
open Setting shared
open import Relational.Knowledge code

HasAll : Execution → List Fact → Set
HasAll X = All λ f → So (X ⊨ f)

Choices : Set
Choices = List (Nat × Bounds)

choiceOf : Choices → Nat → Bounds
choiceOf [] _ = anything
choiceOf ((j , p) ∷ rest) i = if j == i then p else choiceOf rest i

EnclosesChoices : Execution → Choices → Set
EnclosesChoices X cs = ∀ i → Encloses (choiceOf cs i) (Chosen X i)

record Case : Set where
  no-eta-equality
  pattern
  constructor having
  field
    facts : List Fact
    known : Knowledge
    bases : Names
    assumed : Choices
    fitting : ∀ {X} → Candidate X → HasAll X facts → Fits X known × EnclosesBases X bases
    enclosed : ∀ {X} → Allowed X → HasAll X facts → EnclosesChoices X assumed

open Case public

Within : Case → Execution → Set
Within c X = Allowed X × HasAll X (facts c)

fit : ∀ c {X} → Within c X → Fits X (known c)
fit c ((candidate , _) , all) = fst (fitting c candidate all)

root : Case
root = having [] atStart (basesIn atStart) []
  (λ candidate _ → atStart-sound candidate , bases-sound candidate (atStart-sound candidate))
  λ {X} (_ , among , _) _ → anything-sound {X} among

ObeysIn : Execution → Nat → Choice → Set
ObeysIn X i = Meaning.Obeys memoryModel (Base X) (Chosen X) (Chosen X i)

obeys : ∀ {X} → Allowed X → ∀ i → ObeysIn X i (choiceAt i)
obeys (_ , _ , valid , _) = valid

private
  replace : ∀ {X cs} j {p} → Encloses p (Chosen X j) → EnclosesChoices X cs →
    EnclosesChoices X ((j , p) ∷ cs)
  replace j e others i with j == i in equal
  ... | true rewrite ==-sound j i equal = e
  ... | false = others i

  withPair : Choice → Nat → Nat → Bool → Bounds → Bounds
  withPair _ a b false p = bounds (lower p) (upper (without p (exact (point a b))))
  withPair (subset _) a b true p = bounds (lower (either (exact (point a b)) p)) (upper p)
  withPair (order _ _) a b true p = bounds (lower (closed (either (exact (point a b)) p))) (upper p)

  withPair-sound : ∀ {X i p} c a b has → ObeysIn X i c → So (X ⊨ pair i a b has) →
    Encloses p (Chosen X i) → Encloses (withPair c a b has p) (Chosen X i)
  withPair-sound {X} {i} c a b false _ ok e =
    between e (λ _ _ → id) (λ x y chosen′ → chosen′ , lacks x y chosen′)
      (without-sound e (exact-sound (point a b)))
    where
    lacks : ∀ x y → Chosen X i x y → ¬ Has (point a b) x y
    lacks x y yes this with point-sound a b x y this
    ... | refl , refl = clash yes (=?-sound _ false ok)
  withPair-sound {X} {i} c a b true valid ok e = by c valid
    where
    contained : (λ x y → Has (point a b) x y ⊎ Chosen X i x y) ⊆ Chosen X i
    contained x y (inr old) = old
    contained x y (inl this) with point-sound a b x y this
    ... | refl , refl = =?-sound _ true ok

    by : ∀ c → ObeysIn X i c → Encloses (withPair c a b true _) (Chosen X i)
    by (subset _) _ = between (either-sound (exact-sound (point a b)) e) contained (λ _ _ → id) e
    by (order _ _) (_ , _ , _ , transitive , _) =
      between (closed-sound (either-sound (exact-sound (point a b)) e))
        (λ x y → transitive x y ∘ along contained x y) (λ _ _ → id) e

  choicesAfter : Fact → Choices → Choices
  choicesAfter (pair i a b has) cs = (i , withPair (choiceAt i) a b has (choiceOf cs i)) ∷ cs
  choicesAfter _ cs = cs

  choicesAfter-sound : ∀ f {X cs} → Allowed X → So (X ⊨ f) → EnclosesChoices X cs →
    EnclosesChoices X (choicesAfter f cs)
  choicesAfter-sound (pair i a b has) {X} {cs} allowed ok e =
    replace {X} {cs} i (withPair-sound {X} (choiceAt i) a b has (obeys allowed i) ok (e i)) e
  choicesAfter-sound (truth _ _) _ _ e = e
  choicesAfter-sound (same _ _) _ _ e = e
  choicesAfter-sound (reads _ _) _ _ e = e

  basesAfter : Fact → Knowledge → Names → Names
  basesAfter (pair _ _ _ _) _ before = before
  basesAfter _ k _ = basesIn k

  basesAfter-sound : ∀ f {X k before} → Candidate X → Fits X k → EnclosesBases X before →
    EnclosesBases X (basesAfter f k before)
  basesAfter-sound (pair _ _ _ _) _ _ e = e
  basesAfter-sound (truth _ _) candidate fitted _ = bases-sound candidate fitted
  basesAfter-sound (same _ _) candidate fitted _ = bases-sound candidate fitted
  basesAfter-sound (reads _ _) candidate fitted _ = bases-sound candidate fitted

  knowing : ∀ f c k → (∀ {X} → Candidate X → So (X ⊨ f) → Fits X (known c) → Fits X k) → Case
  knowing f c k sound = having (f ∷ facts c) k (basesAfter f k (bases c)) (choicesAfter f (assumed c))
    (λ candidate all →
      let before , enclosing = fitting c candidate λ i → all (there i)
          after = sound candidate (all here) before
      in after , basesAfter-sound f candidate after enclosing)
    λ {X} allowed all →
      choicesAfter-sound f {X} allowed (all here) (enclosed c allowed λ i → all (there i))

assume : Fact → Case → Case
assume f c = knowing f c (tell f (known c)) λ candidate → tell-sound candidate f

assume-sound : ∀ f c X → Within (assume f c) X ⇔ Within c X × So (X ⊨ f)
assume-sound f c X =
  (λ (allowed , all) → (allowed , λ i → all (there i)) , all here) ,
  λ ((allowed , all) , ok) → allowed , λ { here → ok ; (there i) → all i }

certainly : Case → Fact → Bool
certainly c (pair i a b true) = has (lower (choiceOf (assumed c) i)) a b
certainly c (pair i a b false) = not (has (upper (choiceOf (assumed c) i)) a b)
certainly c f = surely (known c) f

certainly-sound : ∀ c {X} → Within c X → ∀ f → So (certainly c f) → So (X ⊨ f)
certainly-sound c (allowed , all) (pair i a b true) ok =
  =?-complete (below (enclosed c allowed all i) a b ok)
certainly-sound c {X} (allowed , all) (pair i a b false) ok = =?-complete (not-false
  (Execution.chooses X i a b) (not-intro _ (not-elim ok ∘ above (enclosed c allowed all i) a b)))
certainly-sound c w f@(truth _ _) = surely-sound (fst (fst w)) (fit c w) f
certainly-sound c w f@(same _ _) = surely-sound (fst (fst w)) (fit c w) f
certainly-sound c w f@(reads _ _) = surely-sound (fst (fst w)) (fit c w) f

-- The bounds on all terms, given bounds on the choices.
valuesWith : Case → Choices → Term → Bounds
valuesWith c cs = valuation (bases c) (choiceOf cs)

valuesWith-sound : ∀ c cs {X} → Within c X → EnclosesChoices X cs → Tracks X (valuesWith c cs)
valuesWith-sound c cs ((candidate , among , _) , all) =
  valuation-sound candidate among (snd (fitting c candidate all))

private
  oneWay : Bounds → Bounds → Bounds
  oneWay pairs p = bounds (lower p) (upper (without (both p pairs) (inverse p)))

  ordered : Bounds → Bounds → Bounds → Bounds
  ordered pairs atLeast p =
    oneWay pairs (bounds (lower (closed (either p (both atLeast pairs)))) (upper p))

  -- What the definition of a choice adds to the pairs that a case assumes.
  narrow : (Term → Bounds) → Choice → Bounds → Bounds
  narrow v (subset pairs) p = bounds (lower p) (upper (both p (v pairs)))
  narrow v (order pairs atLeast) p = ordered (v pairs) (v atLeast) p

  narrow-sound : ∀ {X v i p} c → Tracks X v → ObeysIn X i c → Encloses p (Chosen X i) →
    Encloses (narrow v c p) (Chosen X i)
  narrow-sound (subset pairs) tracks contained e =
    between e (λ _ _ → id) (λ a b x → x , contained a b x) (both-sound e (tracks pairs))
  narrow-sound {X} {v} {i} (order pairs atLeast) tracks (contained , _ , has-base , transitive , strict) e =
    between grown (λ _ _ → id)
      (λ a b x → (x , contained a b x) , λ y → strict a (transitive a a (edge x then edge y)))
      (without-sound (both-sound grown (tracks pairs)) (inverse-sound grown))
    where
    grown = between {R = Chosen X i}
      (closed-sound (either-sound e (both-sound (tracks atLeast) (tracks pairs))))
      (λ a b → transitive a b ∘ along (λ { _ _ (inl x) → x ; x y (inr z) → has-base x y z }) a b)
      (λ _ _ → id) e

  narrowEach : Case → List Nat → Choices → Choices
  narrowEach c [] cs = cs
  narrowEach c (i ∷ rest) cs =
    narrowEach c rest ((i , narrow (valuesWith c cs) (choiceAt i) (choiceOf cs i)) ∷ cs)

  narrowEach-sound : ∀ c {X} → Within c X → ∀ is cs → EnclosesChoices X cs →
    EnclosesChoices X (narrowEach c is cs)
  narrowEach-sound c w [] cs e = e
  narrowEach-sound c {X} w (i ∷ rest) cs e = narrowEach-sound c w rest _ (replace {X} {cs} i
    (narrow-sound {X} {valuesWith c cs} (choiceAt i) (valuesWith-sound c cs w e) (obeys (fst w) i) (e i)) e)

narrowed : Case → Choices
narrowed c = narrowEach c (upTo (length choices)) (assumed c)

narrowed-sound : ∀ c {X} → Within c X → EnclosesChoices X (narrowed c)
narrowed-sound c w = narrowEach-sound c w (upTo (length choices)) _ (enclosed c (fst w) (snd w))

values : Case → Term → Bounds
values c = valuesWith c (narrowed c)

values-sound : ∀ c {X} → Within c X → Tracks X (values c)
values-sound c w = valuesWith-sound c (narrowed c) w (narrowed-sound c w)

PassesIn : Execution → Axiom → Set
PassesIn X = Meaning.Passes memoryModel (Base X) (Chosen X)

passes : ∀ v x → Maybe (∀ {X} → Tracks X v → PassesIn X x)
passes v (axiom _ _ false d term) =
  require (satisfied d (v term)) >>= λ ok → just λ tracks → satisfied-sound d (tracks term) ok
passes v (axiom _ _ true d term) =
  require (violated d (v term)) >>= λ ok → just λ tracks → violated-sound d (tracks term) ok

fails : ∀ v x → Maybe (∀ {X} → Tracks X v → ¬ PassesIn X x)
fails v (axiom _ _ false d term) =
  require (violated d (v term)) >>= λ ok → just λ tracks → violated-sound d (tracks term) ok
fails v (axiom _ _ true d term) =
  require (satisfied d (v term)) >>= λ ok → just λ tracks no → no (satisfied-sound d (tracks term) ok)
