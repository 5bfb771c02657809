{-# OPTIONS --safe #-}

open import Prelude
open import Relational
open import Relational.Program hiding (edge)
open import Relational.Setting using (Setting)

-- The rules that split a case or show it vacant: one function for each kind of node, which returns
-- its proof. They serve both the trees of lemmas and that of the result, whatever those collect.
module Relational.Rules (t : Test) (shared : Setting t) {Item : Set} (world : Item → Execution)
  (Good : Item → Set) (StandsFor : Execution → Item → Set) (Excused : Execution → Set) where

open import Prelude.Evidence
open import Prelude.Table
open import Relational.Bounds
open import Relational.Cases t shared
open import Relational.Lemmas t using (Lemma; Lemmas; lemmaAt; lemmasAbout)
open import Relational.Matrix using (has)
open import Relational.Model
open import Relational.Witness

open Test t
open Execution
open Executions t
open Model memoryModel
open Program code using (events)
open Semantics code
open import Relational.Knowledge code

open import Shapes.CaseTree _≈_ (λ X f → So (X ⊨ f)) Within assume assume-sound
  world Good StandsFor Excused public

Vacant : Case → Set
Vacant c = ∀ X → ¬ Within c X

refute : ∀ c → Node → Maybe (Vacant c)
refute c (forbidden i) = do
  x@(axiom _ required _ _ _) , listed ← present (axioms ! i) where _ → nothing
  no ← fails (values c) x
  just λ X w → let (_ , _ , _ , passing) , _ = w
               in no {X} (values-sound c w) (passing (∈-! axioms i listed) refl)
refute c (noChoice i) = do
  ok ← require (violated empty (surplus (choiceOf (narrowed c) i)))
  just λ X w → let e = narrowed-sound c w i
               in violated-sound empty (without-sound e e) ok λ _ _ (yes , no) → no yes
  where
  surplus : Bounds → Bounds
  surplus p = without p p
refute c contradiction =
  (require (contradicted (known c)) >>= λ ok → just λ _ w → uncontradicted (fit c w) ok)
  orElse (require (any (not ∘ possibly (known c)) (facts c)) >>= λ ok → just λ _ w →
    let f , i , no = any-sound _ (facts c) ok
    in not-elim no (possibly-sound (fst (fst w)) (fit c w) f (snd w i)))
refute c _ = nothing

private
  isRead : Nat → Nat → Fact → Bool
  isRead r w (reads r′ w′) = r == r′ ∧ w == w′
  isRead _ _ _ = false

  isRead-sound : ∀ {X r w} f → So (isRead r w f) → So (X ⊨ reads r w) → So (X ⊨ f)
  isRead-sound {X} {r} {w} (reads r′ w′) ok
    rewrite ==-sound r r′ (∧-left (r == r′) ok) | ==-sound w w′ (∧-right (r == r′) ok) = id

  rulesOut : ∀ c r w → Lemma → Maybe (∀ X → Within c X → ¬ So (X ⊨ reads r w))
  rulesOut c r w (fs , impossible) = do
    each ← forEach fs λ f → require (isRead r w f ∨ certainly c f)
    just λ X within yes → impossible X (fst within) λ {f} i → case ∨-split (isRead r w f) (each i) of
      λ { (inl this) → isRead-sound {X} f this yes ; (inr sure) → certainly-sound c within f sure }

  covered : ∀ c r ws → List Lemma → ∀ w → Maybe (∀ X → Within c X → So (X ⊨ reads r w) → w ∈ ws)
  covered c r ws lemmas w =
    (require (w ∈? ws) >>= λ ok → just λ _ _ _ → ∈?-sound w ws ok)
    orElse (require (not (possibly (known c) (reads r w))) >>= λ no → just λ _ within yes →
      ⊥-elim (not-elim no (possibly-sound (fst (fst within)) (fit c within) (reads r w) yes)))
    orElse (forSome lemmas (rulesOut c r w) >>= λ no → just λ X within → ⊥-elim ∘ no X within)

  otherSource : ∀ c f g → Maybe (Exclusive c f g)
  otherSource c (reads r w) (reads r′ w′) = do
    refl ← requireEqual r r′
    differ ← require (not (w =? w′))
    just λ X Y _ p q (_ , alike′ , _) → =?-differ w w′ differ (just-injective
      (trans (sym (=?-sound (source X r) (just w) p)) (trans (alike′ r) (=?-sound (source Y r) (just w′) q))))
  otherSource _ _ _ = nothing

  splitOnSource : ∀ c r ws → Lemmas → Maybe (Step c)
  splitOnSource c r ws lemmas = do
    loading ← require (isJust (Event.loads (eventAt r)))
    sure ← require (certainly c (truth (Event.guard (eventAt r)) true))
    listed ← forEachBelow (length events) λ w → covered c r ws (lemmasAbout lemmas r w) w
    exclusive ← forEachPair (map (reads r) ws) (otherSource c)
    just (split (map (reads r) ws) (λ X within →
      let w , found = has-source X (source X r) (snd (fst (fst within)) r) (∧-intro loading
            (=?-sound _ true (certainly-sound c within (truth (Event.guard (eventAt r)) true) sure)))
          is-event = at-inside (isJust ∘ Event.stores) nowhere events w refl
            (fst (reading (fst (fst within)) found))
      in reads r w , ∈-map (reads r) (listed w is-event X within (=?-complete found)) , =?-complete found)
      exclusive)
    where
    has-source : ∀ X m → So (sourced X r m) →
      So (isJust (Event.loads (eventAt r)) ∧ holds X (Event.guard (eventAt r))) → ∃ λ w → m ≡ just w
    has-source X (just w) _ _ = w , refl
    has-source X nothing no yes = ⊥-elim (not-elim no yes)

  twoWays : ∀ {c} f g → (∀ X → Within c X → So (X ⊨ f) ⊎ So (X ⊨ g)) → Exclusive c f g → Step c
  twoWays f g one-of exclusive = split (f ∷ g ∷ [])
    (λ X w → case one-of X w of λ { (inl p) → f , here , p ; (inr q) → g , there here , q })
    ((λ { here → exclusive }) , (λ ()) , tt)

  yes-or-no : ∀ b → So (b =? true) ⊎ So (b =? false)
  yes-or-no true = inl refl
  yes-or-no false = inr refl

  not-both : ∀ a b → So (a =? true) → So (b =? false) → a ≢ b
  not-both true true _ () _
  not-both true false _ _ ()

  splitOnTruth : ∀ c u → Step c
  splitOnTruth c u = twoWays (truth u true) (truth u false) (λ X _ → yes-or-no (holds X u))
    λ X Y _ p q (equal′ , _) → not-both (holds X u) (holds Y u) p q (cong (λ n → not (n == 0)) (equal′ u))

  splitOnPair : ∀ c i a b choice′ → (∀ {X} → Allowed X → ObeysIn X i choice′) → Maybe (Step c)
  splitOnPair c i a b (subset _) _ = just (twoWays (pair i a b true) (pair i a b false)
    (λ X _ → yes-or-no (chooses X i a b))
    λ X Y _ p q (_ , _ , equal′) → not-both (chooses X i a b) (chooses Y i a b) p q (equal′ i a b))
  splitOnPair c i a b (order pairs _) valid = do
    related ← require (has (lower (values c pairs)) a b)
    just (twoWays (pair i a b true) (pair i b a true)
      (λ X w → case fst (snd (valid (fst w))) a b (below (values-sound c w pairs) a b related) of
        λ { (inl p) → inl (=?-complete p) ; (inr q) → inr (=?-complete q) })
      λ X Y w p q (_ , _ , equal′) → let _ , _ , _ , transitive , strict = valid (fst w) in
        strict a (transitive a a (edge (=?-sound (chooses X i a b) true p)
          then edge (trans (equal′ i b a) (=?-sound (chooses Y i b a) true q)))))

  vacant : ∀ {c} → Vacant c → Maybe (Step c)
  vacant none = just (excuse λ X → ⊥-elim ∘ none X)

step : Lemmas → ∀ c → Node → Maybe (Step c)
step lemmas c (onSource r ws) = splitOnSource c r ws lemmas
step _ c (onTruth u) = just (splitOnTruth c u)
step _ c (onPair i a b) = splitOnPair c i a b (choiceAt i) λ is-allowed → obeys is-allowed i
step lemmas c (byLemma i) = do
  fs , impossible ← lemmaAt lemmas i
  each ← forEach fs λ f → require (certainly c f)
  vacant λ X w → impossible X (fst w) λ {f} j → certainly-sound c w f (each j)
step _ c refutation = refute c refutation >>= vacant
