{-# OPTIONS --safe #-}

open import Prelude
open import Robustness
open import Robustness.Tables

-- Fewer states for each thread: it forgets registers that are not live, and takes a pause at once
-- if it can do nothing else. The witness lists each thread's live registers by control state.
module Robustness.Reduced (p : Program) (fences : List Place) (live : List (Table (List Nat))) where

open import Robustness.Actions
open import Robustness.Lemmas
open import Robustness.Monitor p fences using (Reduction)
open Threads p fences

private
  liveAt : (thread state : Nat) → List Nat
  liveAt t = get (λ _ → []) (fromMaybe [] (live ! t))

  readsOnly : List Nat → Expression → Bool
  readsOnly _ (constant _) = true
  readsOnly known (register r) = r ∈? known
  readsOnly known (negation e) = readsOnly known e
  readsOnly known (binary _ l r) = readsOnly known l ∧ readsOnly known r

  survives : List Nat → Instruction → Nat → Bool
  survives known (read target _) r = target == r ∨ r ∈? known
  survives known (local target e) r = if target == r then readsOnly known e else r ∈? known
  survives known _ r = r ∈? known

  respects : Nat → Transition → Bool
  respects t (transition from to i) =
    all (readsOnly (liveAt t from)) (conditionOf i ∷ targetOf i ∷ datumOf i ∷ []) ∧
    all (survives (liveAt t from) i) (liveAt t to)

-- No transition needs a register that is not listed.
isLiveness : Bool
isLiveness = all (λ t → all (respects t) (transitionsOf t)) (upTo (length (Program.threads p)))

private
  keep : List Nat → Registers → Registers
  keep known rs = map (λ r → r , valueAt rs r) known

  trim : Nat → Local → Local
  trim t (q , rs) = q , keep (liveAt t q) rs

  isPause : Action → Bool
  isPause (acting quiet false at v) = at == 0 ∧ v == 0
  isPause _ = false

  isPause-sound : ∀ a → So (isPause a) → a ≡ pause
  isPause-sound (acting quiet false zero zero) _ = refl

  forced : List Offer → Maybe Local
  forced ((a , next) ∷ []) = if isPause a then just (next 0) else nothing
  forced _ = nothing

  forced-sound : ∀ list {l a next} → forced list ≡ just l → (a , next) ∈ list → a ≡ pause × next 0 ≡ l
  forced-sound ((a , _) ∷ []) ok here with isPause a in test | ok
  ... | true | refl = isPause-sound a test , refl

  settle : (thread pauses : Nat) → Local → Local
  settle t zero l = l
  settle t (suc pauses) l = maybe l (settle t pauses ∘ trim t) (forced (offers t l))

  mostPauses : Nat
  mostPauses = 16

  coarsen : Nat → Local → Local
  coarsen t l = settle t mostPauses (trim t l)

  coarsened : Nat → Offer → Offer
  coarsened t (a , next) = a , coarsen t ∘ next

  Represents : Nat → Local → Local → Set
  Represents t coarse exact = ∃ λ pauses → coarse ≡ settle t pauses (trim t exact)

  kept-value : ∀ known rs r → So (r ∈? known) → valueAt (keep known rs) r ≡ valueAt rs r
  kept-value (k ∷ known) rs r ok rewrite ==-sym r k with k == r in same
  ... | true = cong (valueAt rs) (==-sound k r same)
  ... | false = kept-value known rs r ok

  kept-result : ∀ known rs e → So (readsOnly known e) → evaluate (keep known rs) e ≡ evaluate rs e
  kept-result _ _ (constant _) _ = refl
  kept-result known rs (register r) ok = kept-value known rs r ok
  kept-result known rs (negation e) ok = cong (λ v → bit (v == 0)) (kept-result known rs e ok)
  kept-result known rs (binary o l r) ok = let left , right = ∧-split (readsOnly known l) ok in
    cong₂ (operate o) (kept-result known rs l left) (kept-result known rs r right)

  kept-assign : ∀ known rs i v r → So (survives known i r) →
    valueAt (assign i (keep known rs) v) r ≡ valueAt (assign i rs v) r
  kept-assign known rs (read target _) _ r ok with target == r
  ... | true = refl
  ... | false = kept-value known rs r ok
  kept-assign known rs (local target e) _ r ok with target == r
  ... | true = kept-result known rs e ok
  ... | false = kept-value known rs r ok
  kept-assign known rs (write _ _) _ = kept-value known rs
  kept-assign known rs (check _) _ = kept-value known rs
  kept-assign known rs mfence _ = kept-value known rs
  kept-assign known rs lock _ = kept-value known rs
  kept-assign known rs unlock _ = kept-value known rs
  kept-assign known rs noop _ = kept-value known rs

  keep-same : ∀ known rs rs′ → All (λ r → valueAt rs r ≡ valueAt rs′ r) known →
    keep known rs ≡ keep known rs′
  keep-same [] _ _ _ = refl
  keep-same (r ∷ known) rs rs′ same =
    cong₂ (λ v rest → (r , v) ∷ rest) (same here) (keep-same known rs rs′ λ i → same (there i))

  module _ (liveness : So isLiveness) where

    trimmed : ∀ t l {a next} → (a , next) ∈ offers t l →
      ∃ λ next′ → (a , next′) ∈ offers t (trim t l) × ∀ v → trim t (next′ v) ≡ trim t (next v)
    trimmed t (q , rs) offered with offers-elim t (q , rs) offered
    ... | transition from to i , listed , ok , refl with ==-sound q from (∧-left (q == from) ok)
    ... | refl = next′ ,
      subst (λ a → (a , next′) ∈ offers t (trim t (q , rs)))
        (cong₂ (acting _ _) (same (there here)) (same (there (there here))))
        (offers-intro {t} {trim t (q , rs)} listed
          (trans (cong (λ v → q == q ∧ nonzero v) (same here)) ok)) ,
      λ v → cong (to ,_) (keep-same (liveAt t to) (assign i (keep known rs) v) (assign i rs v)
        λ {r} j →
        kept-assign known rs i v r (all-sound (survives known i) (liveAt t to) (snd respected) j))
      where
      known = liveAt t q
      used = conditionOf i ∷ targetOf i ∷ datumOf i ∷ []
      next′ = snd (offer t (keep known rs) (transition q to i))
      respected = ∧-split (all (readsOnly known) used) (all-sound (respects t) (transitionsOf t)
        (all-sound (λ t → all (respects t) (transitionsOf t)) _ liveness (exists t listed)) listed)

      same : ∀ {e} → e ∈ used → evaluate (keep known rs) e ≡ evaluate rs e
      same {e} j = kept-result known rs e (all-sound (readsOnly known) used (fst respected) j)

    simulates : ∀ t pauses exact {a next} → (a , next) ∈ offers t exact →
      let coarse = settle t pauses (trim t exact) in
      (a ≡ pause × Represents t coarse (next 0)) ⊎
      ∃ λ next′ → (a , next′) ∈ map (coarsened t) (offers t coarse) × ∀ v →
        Represents t (next′ v) (next v)
    simulates t zero exact offered = let _ , i , same = trimmed t exact offered in
      inr (_ , ∈-map (coarsened t) i , λ v → mostPauses , cong (settle t mostPauses) (same v))
    simulates t (suc pauses) exact offered with forced (offers t (trim t exact)) in only
    ... | nothing = simulates t zero exact offered
    ... | just _ = let _ , i , same = trimmed t exact offered ; paused , leads = forced-sound _ only i in
      inl (paused , pauses , cong (settle t pauses) (trans (cong (trim t) (sym leads)) (same 0)))

reduction : So isLiveness → Reduction
reduction liveness = record
  { begin = λ t → coarsen t (initial t)
  ; options = λ t l → map (coarsened t) (offers t l)
  ; Represents = Represents
  ; begins = λ _ → mostPauses , refl
  ; simulates = λ { {t} {_} {exact} (pauses , refl) → simulates liveness t pauses exact } }
