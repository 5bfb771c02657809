{-# OPTIONS --safe #-}

-- Proposition 3.2 of Bonnet, Chadha, Madhusudan and Viswanathan: where two threads get in a run
-- of all, they also get by themselves.
module Reach.TwoThreads where

open import Prelude
open import Locks
open import Locks.Rows
open import Locks.Sets
open import Reach
import Shapes.ClosedSet

module _ (procs : List Definition) where

  data PairStep : Thread × Thread → Thread × Thread → Set where
    firstSteps : ∀ {t t′ u} → Step procs (held u) t t′ → PairStep (t , u) (t′ , u)
    secondSteps : ∀ {t u u′} → Step procs (held t) u u′ → PairStep (t , u) (t , u′)

  open Shapes.ClosedSet PairStep

  fresh : Definition → Thread
  fresh d = thread ([] , Definition.body d) [] []

  Together : Definition → Definition → Thread → Thread → Set
  Together d e t u = Reaches (fresh d , fresh e) (t , u)

  private
    _▹_ : ∀ {s t u} → Reaches s t → PairStep t u → Reaches s u
    arrived ▹ last = last ▸ arrived
    (step ▸ rest) ▹ last = step ▸ (rest ▹ last)

    relax : ∀ {K L t t′} → K ⊆ L → Step procs L t t′ → Step procs K t t′
    relax _ (silently i) = silently i
    relax _ (spawning i) = spawning i
    relax fewer (taking i free) = taking i (free ∘ fewer _)
    relax _ (freeing i own) = freeing i own
    relax _ (calling i d) = calling i d
    relax _ returning = returning

  exchange : ∀ {t u t′ u′} → Reaches (t , u) (t′ , u′) → Reaches (u , t) (u′ , t′)
  exchange arrived = arrived
  exchange (firstSteps step ▸ rest) = secondSteps step ▸ exchange rest
  exchange (secondSteps step ▸ rest) = firstSteps step ▸ exchange rest

  module _ (threads : List Definition) where

    -- Two threads of these names get to these states by themselves.
    Paired : Name × Thread → Name × Thread → Set
    Paired (m , t) (n , u) = ∃ λ d → ∃ λ e → d ∈ threads × e ∈ threads ×
      Definition.name d ≡ m × Definition.name e ≡ n × Together d e t u

    private
      among-taken : ∀ (s : State) j {n u} → s ! j ≡ just (n , u) → held u ⊆ concatMap (held ∘ snd) s
      among-taken s j found _ = ∈-concatMap (held ∘ snd) (∈-! s j found)

      byPosition : ∀ {s} → Reached (program procs threads) s →
        ∀ i j {x y} → i ≢ j → s ! i ≡ just x → s ! j ≡ just y → Paired x y
      byPosition initially i j _ one two
        with ∈-map-split _ threads (∈-! _ i one) | ∈-map-split _ threads (∈-! _ j two)
      ... | d , k , refl | e , l , refl = d , e , k , l , refl , refl , arrived
      byPosition (stepping {s} {k} reached found step) i j differ one two
        with updated s k i one | updated s k j two
      ... | inl (refl , _) | inl (refl , _) = ⊥-elim (differ refl)
      ... | inr (_ , old) | inr (_ , other) = byPosition reached i j differ old other
      ... | inl (refl , refl) | inr (_ , other) =
        let d , e , p , q , m , n , run = byPosition reached i j differ found other
        in d , e , p , q , m , n , run ▹ firstSteps (relax (among-taken s j other) step)
      ... | inr (_ , other) | inl (refl , refl) =
        let d , e , p , q , m , n , run = byPosition reached i j differ other found
        in d , e , p , q , m , n , run ▹ secondSteps (relax (among-taken s i other) step)

    twoSuffice : ∀ {s x y} → Reached (program procs threads) s → x ∈ s → y ∈ s → fst x ≢ fst y →
      Paired x y
    twoSuffice reached one two differ with position one | position two
    ... | i , atI | j , atJ = byPosition reached i j
      (λ { refl → differ (cong fst (just-injective (trans (sym atI) atJ))) }) atI atJ
