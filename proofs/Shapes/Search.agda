{-# OPTIONS --safe #-}

open import Prelude

-- A breadth-first search that builds a closed set itself, and proves that no bad state is reachable.
module Shapes.Search {State : Set} {{_ : Eq State}} (hash : State → Nat)
  (successors : State → List State) (bad : State → Bool) where

open import Prelude.Evidence using (isJust)
open import Prelude.Map hash
open import Prelude.Outcome
open import Shapes.ClosedSet (λ s t → t ∈ successors s)

private
  Seen : Map ⊤ → State → Set
  Seen seen s = So (isJust (lookup s seen))

  -- Each step that is tried costs one unit of fuel. The lists hold this level and the next.
  explore : (fuel : Nat) → Map ⊤ → (now later : List State) → Verdict
  explore _ _ [] [] = proved
  explore zero _ _ _ = givesUp "its search has reached the limit on steps"
  explore (suc fuel) seen [] later@(_ ∷ _) = explore fuel seen later []
  explore (suc fuel) seen (s ∷ now) later =
    if isJust (lookup s seen) then explore fuel seen now later
    else if bad s then refuted
    else explore fuel (insert s tt seen) now (successors s ++ later)

  Known : Map ⊤ → (now later : List State) → State → Set
  Known seen now later s = Seen seen s ⊎ s ∈ now ⊎ s ∈ later

  Explored : Map ⊤ → (now later : List State) → Set
  Explored seen now later =
    ∀ s → Seen seen s → bad s ≡ false × (∀ t → t ∈ successors s → Known seen now later t)

  Safe : State → Set
  Safe s = ∀ {t} → Reaches s t → bad t ≡ false

  inserted : ∀ s seen t → Seen (insert s tt seen) t ⇔ (t ≡ s ⊎ Seen seen t)
  inserted s seen t rewrite lookup-insert t s tt seen with t =? s in same
  ... | true = (λ _ → inl (=?-sound t s same)) , λ _ → refl
  ... | false = inr , λ { (inl equal) → clash (=?-complete equal) same ; (inr old) → old }

  explore-sound : ∀ fuel seen now later → explore fuel seen now later ≡ proved →
    Explored seen now later → ∀ {s} → Known seen now later s → Safe s
  explore-sound _ seen [] [] _ explored known reaches =
    fst (explored _ (closed-reaches closed (settled known) reaches))
    where
    settled : ∀ {s} → Known seen [] [] s → Seen seen s
    settled (inl old) = old
    settled (inr (inl ()))
    settled (inr (inr ()))

    closed : Closed (Seen seen)
    closed {s} {t} inside step = settled (snd (explored s inside) t step)
  explore-sound (suc fuel) seen [] later@(_ ∷ _) ok explored known =
    explore-sound fuel seen later [] ok
    (λ s old → fst (explored s old) , λ u step → next (snd (explored s old) u step)) (next known)
    where
    next : ∀ {s} → Known seen [] later s → Known seen later [] s
    next (inl old) = inl old
    next (inr (inr i)) = inr (inl i)
  explore-sound (suc fuel) seen (s ∷ now) later ok explored known with isJust (lookup s seen) in
    met | bad s in fine
  ... | true | _ = explore-sound fuel seen now later ok
    (λ t old → fst (explored t old) , λ u step → next (snd (explored t old) u step)) (next known)
    where
    next : ∀ {t} → Known seen (s ∷ now) later t → Known seen now later t
    next (inl old) = inl old
    next (inr (inl here)) = inl met
    next (inr (inl (there i))) = inr (inl i)
    next (inr (inr i)) = inr (inr i)
  ... | false | false = explore-sound fuel (insert s tt seen) now (successors s ++ later) ok
    (λ t new → case fst (inserted s seen t) new of λ
      { (inl refl) → fine , λ _ step → inr (inr (∈-++-left step))
      ; (inr old) → fst (explored t old) , λ u step → next (snd (explored t old) u step) })
    (next known)
    where
    next : ∀ {t} → Known seen (s ∷ now) later t →
      Known (insert s tt seen) now (successors s ++ later) t
    next {t} (inl old) = inl (snd (inserted s seen t) (inr old))
    next (inr (inl here)) = inl (snd (inserted s seen s) (inl refl))
    next (inr (inl (there i))) = inr (inl i)
    next (inr (inr i)) = inr (inr (∈-++-right (successors s) i))

  outcome : ∀ {A : Set} (v : Verdict) → (v ≡ proved → A) → Outcome A
  outcome proved sound = proof (sound refl)
  outcome refuted _ = refutation
  outcome (givesUp reason) _ = noOpinion reason

-- A refutation means that the search has met a bad state.
search : (fuel : Nat) (start : State) → Outcome (∀ {s} → Reaches start s → bad s ≡ false)
search fuel start = outcome (explore fuel empty (start ∷ []) []) λ ok →
  explore-sound fuel empty (start ∷ []) [] ok (λ _ ()) (inr (inl here))
