{-# OPTIONS --safe #-}

-- Closed sets prove that labels cannot be reached together, by the plain semantics.
module Reach.Apart where

open import Prelude
open import Prelude.Evidence
open import Locks
open import Locks.Points
open import Locks.Rows
open import Locks.Sets
open import Reach
open import Reach.Check
open import Reach.Tables
open import Reach.TwoThreads
import Reach.Bracketing
import Reach.Closure
import Reach.Contextual
open Definition using (name)

private
  labels : Frame → List Name
  labels (_ , code) = concatMap Move.passed (first code)

  -- All labels at which the two threads can be together, by themselves, are related.
  Confined : List Definition → (Name → Name → Set) → Definition → Definition → Set
  Confined procs Related d e = ∀ t u → Together procs d e t u →
    ∀ k → k ∈ labels (top t) → ∀ l → l ∈ labels (top u) → Related k l

  confined? : ∀ procs {Related} → (∀ k l → Maybe (Related k l)) → ∀ d e → Tables →
    Maybe (Confined procs Related d e)
  confined? procs {Related} related? d e (tables (a₀ , q₀) lockSets nodes outermost summaries) =
    disciplined? >>= λ each → within each (Reach.Closure.toPairSet procs lockSets nodes each outermost)
    where
    open Reach.Contextual procs lockSets nodes

    side : Nat → Nat
    side = sideOf ∘ Row.place ∘ row

    within : ∀ each → Reach.Closure.PairSet procs lockSets nodes each →
      Maybe (Confined procs Related d e)
    within each X = do
      follows ← follows?
      one ← starts? d a₀
      two ← starts? e q₀
      sided ← forEachRow {P = λ _ a → ∀ c → c ∈ Row.callees a → sideOf (Row.place a) ≡ side (fst c)}
        unlisted nodes (λ _ _ ()) λ _ a → forAll (Row.callees a) λ _ → requireEqual _ _
      closed ← closed? X (map toPairSet summaries) a₀ q₀
      related ← forEachHeld X λ a q → whenever (side a₀ == side a ∧ side q₀ == side q)
        (forAll (labels (Row.frame (row a))) λ k → forAll (labels (Row.frame (row q))) (related? k))
      just λ t u together →
        let a , s , q , s′ , atA , atQ , run = wellBracketed follows ends {d = d} {e} one two together
        in subst (λ f → ∀ k → k ∈ labels f → ∀ l → l ∈ labels (top u) → Related k l) atA
          (subst (λ f → ∀ k → k ∈ labels (Row.frame (row a)) → ∀ l → l ∈ labels f → Related k l) atQ
            (related a q (closed a s q s′ run) (∧-intro
              (=?-complete (preserved sideOf (λ {c} → sided c _) run))
              (=?-complete (preserved sideOf (λ {c} → sided c _) (mirror run))))))
      where
      open Checked each
      open Reach.Closure procs lockSets nodes each
      open Reach.Bracketing graph

      starts? : ∀ d a → Maybe (Row.frame (row a) ≡ ([] , Definition.body d) × [] ≈ holds (row a))
      starts? d a = sameFrame _ _ >>= λ same → sameSet _ _ >>= λ free → just (same , free)

  meet : ∀ procs threads {m k n l} → Reachable (program procs threads) ((m , k) , (n , l)) →
    ∃ λ d → ∃ λ e → d ∈ threads × e ∈ threads × name d ≡ m × name e ≡ n × ∃ λ t → ∃ λ u →
    Together procs d e t u × k ∈ labels (top t) × l ∈ labels (top u)
  meet procs threads (differ , _ , reached ,
    ((_ , t) , i , refl , _ , one , atK) , ((_ , u) , j , refl , _ , two , atL)) =
    let d , e , p , q , m , n , together = twoSuffice procs threads reached i j differ
    in d , e , p , q , m , n , t , u , together ,
       ∈-concatMap Move.passed one atK , ∈-concatMap Move.passed two atL

  apart? : ∀ p pair → List Name → List (List Nat) → Maybe (¬ Reachable p pair)
  apart? (program procs threads) ((m , k) , (n , l)) locks rows = do
    witness ← readTables procs threads locks rows
    checked ← forAll threads λ d → whenever (name d =? m) (forAll threads λ e → whenever (name e =? n)
      (confined? procs (λ k′ l′ → require (not ((k′ , l′) =? (k , l)))) d e witness))
    just λ reachable →
      let d , e , i , j , isM , isN , t , u , together , atK , atL = meet procs threads reachable
      in not-elim (checked d i (=?-complete isM) e j (=?-complete isN) t u together k atK l atL)
        (=?-refl (k , l))

  eitherWay : ∀ {R : Definition → Definition → Set} {ds d e} → Pairwise R ds → d ∈ ds → e ∈ ds →
    name d ≢ name e → R d e ⊎ R e d
  eitherWay _ here here differ = ⊥-elim (differ refl)
  eitherWay (later , _) here (there j) _ = inl (later j)
  eitherWay (later , _) (there i) here _ = inr (later i)
  eitherWay (_ , rest) (there i) (there j) differ = eitherWay rest i j differ

  noOther? : ∀ p pairs → List Name → List ((Name × Name) × List (List Nat)) →
    Maybe (∀ a b → Reachable p (a , b) → (a , b) ∈ pairs ⊎ (b , a) ∈ pairs)
  noOther? (program procs threads) pairs locks sets = do
    checked ← forEachPair threads λ d e → do
      (_ , rows) , _ ← search sets λ (owners , _) → requireEqual owners (name d , name e)
      witness ← readTables procs threads locks rows
      confined? procs (λ k l → among ((name d , k) , (name e , l)) pairs) d e witness
    just λ (m , k) (n , l) reachable → case meet procs threads reachable of λ where
      (d , e , i , j , refl , refl , t , u , together , atK , atL) →
        case eitherWay checked i j (fst reachable) of λ where
          (inl confined) → inl (confined t u together k atK l atL)
          (inr confined) → inr (confined u t (exchange procs together) l atL k atK)

apart : Program → Location × Location → List Name → List (List Nat) → Bool
apart p pair locks closed = isJust (apart? p pair locks closed)

apart-sound : ∀ p pair locks closed → So (apart p pair locks closed) → ¬ Reachable p pair
apart-sound p pair locks closed = evidence (apart? p pair locks closed)

exact : Program → List (Location × Location) → List (List Nat) → List Name →
  List ((Name × Name) × List (List Nat)) → Bool
exact p pairs runs locks sets = allReached p pairs runs ∧ isJust (noOther? p pairs locks sets)

exact-sound : ∀ p pairs runs locks sets → So (exact p pairs runs locks sets) →
  ExactlyReachable p pairs
exact-sound p pairs runs locks sets ok =
  let reached , noOther = ∧-split (allReached p pairs runs) ok
  in allReached-sound p pairs runs reached , evidence (noOther? p pairs locks sets) noOther
