{-# OPTIONS --safe #-}

open import Prelude
open import Relational
open import Relational.Setting using (Setting)

-- The leaves that bear on the verdict: an execution that counts, and candidates that are left out.
module Relational.Leaves (t : Test) (v : Verdict) (shared : Setting t) where

open import Prelude.Evidence
open import Relational.Cases t shared
open import Relational.Complete t shared using (sole; complete)
open import Relational.Lemmas t using (Lemmas)
open import Relational.Program
open import Relational.Witness

open Test t
open Executions t
open Program code using (exclusions)
open Semantics code
open import Relational.Knowledge code

-- An execution that counts, and its flags.
Item : Set
Item = Execution × List String

Good : Item → Set
Good (X , raised) = Counts X × finalState X ∈ Verdict.states v × All (Raises X) raised

StandsFor : Execution → Item → Set
StandsFor X (Y , _) = X ≈ Y × Counts X × (∀ f → Raises X f → f ∈ Verdict.flags v)

open import Relational.Rules t shared fst Good StandsFor (LeftOut v)
  using (Step; leaf; excuse; Accounts; accounts; accountFor) renaming (step to splitOrRefute) public

private
  unvalued : Knowledge → Nat → Bool
  unvalued k u = not (isJust (wordOf (info k u))) ∧ u <ᵇ length (Program.values code)

  -- An operand that the value surely has, and that is itself unknown.
  waits : ∀ k x → Maybe (∀ {X} → Fits X k → Any (So ∘ unvalued k) (operands X x))
  waits k (apply _ x y) =
    (require (unvalued k x) >>= λ ok → just λ _ → x , here , ok)
    orElse (require (unvalued k y) >>= λ ok → just λ _ → y , there here , ok)
  waits k (select condition x y) = do
    b , decided ← present (truthOf (info k condition))
    ok ← require (unvalued k (if b then x else y))
    just λ f → _ , here , subst (λ h → So (unvalued k (if h then x else y)))
      (sym (truth-sound (info k condition) (described f condition) decided)) ok
  waits k (loaded r) = do
    w , found ← present (sourceOf k r)
    ok ← require (unvalued k (written w))
    just λ f → written w ,
      subst (λ m → written w ∈ maybe [] (λ s → written s ∷ []) m) (sym (same-source f r found)) here , ok
  waits _ _ = nothing

  Waiting : Knowledge → Nat → Set
  Waiting k u = So (unvalued k u) → ∀ {X} → Fits X k → Any (So ∘ unvalued k) (operands X (valueAt u))

  waiting : ∀ k u → Maybe (Waiting k u)
  waiting k u = (require (not (unvalued k u)) >>= λ no → just λ yes → ⊥-elim (not-elim no yes))
    orElse (waits k (valueAt u) >>= λ found → just λ _ {X} → found {X})

  endless : ∀ {k X} → (∀ u → So (u <ᵇ length (Program.values code)) → Waiting k u) → Fits X k →
    ∀ u → Computed X u → ¬ So (unvalued k u)
  endless {k} each f u (computed from) open′ =
    let x , i , still = each u (∧-right (not (isJust (wordOf (info k u)))) open′) open′ f
    in endless each f x (from i) still

  leaveOutCircular : ∀ c → Maybe (Step c)
  leaveOutCircular c = do
    announced ← require (Verdict.circular v)
    u , open′ ← forSome (upTo (length (Program.values code))) λ u →
      require (unvalued (known c) u) >>= λ ok → just {A = ∃ (So ∘ unvalued (known c))} (u , ok)
    each ← forEachBelow (length (Program.values code)) (waiting (known c))
    just (excuse λ _ w → inr (announced , λ grounded → endless each (fit c w) u (grounded u) open′))

  leaveOut : ∀ c → Nat → Maybe (Step c)
  leaveOut c i = do
    e@(exclusion cause trigger _) , listed ← present (exclusions ! i)
    announced ← require (announces v i cause)
    sure ← require (certainly c (truth trigger true))
    just (excuse λ _ w →
      inl (i , e , listed , =?-sound _ true (certainly-sound c w (truth trigger true) sure) , announced))

  count : ∀ c → Maybe (Step c)
  count c = do
    sole X raised belongs only ← complete c
    listed ← require (finalState X ∈? Verdict.states v)
    flagged ← forEach raised λ f → require (f ∈? Verdict.flags v)
    let _ , counts , own-flags = only belongs
    just (leaf ((X , raised) ∷ []) (accounts
      (λ { here → belongs , counts , ∈?-sound _ _ listed , λ {f} → fst (own-flags f) })
      ((λ ()) , tt)
      λ Y w → let equal′ , also-counts , its-flags = only w in
        inr (_ , here , equal′ , also-counts , λ f r → ∈?-sound f _ (flagged (snd (its-flags f) r)))))

step : Lemmas → ∀ c → Node → Maybe (Step c)
step _ c allowed = count c
step _ c circular = leaveOutCircular c
step _ c (excluded i) = leaveOut c i
step lemmas c node = splitOrRefute lemmas c node
