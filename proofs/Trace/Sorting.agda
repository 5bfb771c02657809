{-# OPTIONS --safe #-}

open import Prelude
open import Trace

-- Sorting a word by tags keeps its class, if every pair that changes order is independent in
-- every context. Both the test and the sorting take n log n steps, however far letters move.
module Trace.Sorting {Letter : Set} (relation : Independence Letter) where

open Traces relation
open import Trace.Basics relation
open import Prelude.Map (_% 1000003)

Free : Letter → Letter → Set
Free a b = ∀ c → I c a b

Tagged : Set
Tagged = Nat × Letter

Sortable : List Tagged → Set
Sortable = Pairwise λ (p , a) (q , b) → p ≤ q ⊎ Free a b

private
  below notBelow : Nat → Tagged → Bool
  below pivot (p , _) = p <ᵇ pivot
  notBelow pivot (p , _) = not (p <ᵇ pivot)

  sortRange : (depth first width : Nat) → List Tagged → Word
  halves : (depth first half pivot rest : Nat) → List Tagged → Word
  sortRange zero first width xs = map snd xs
  sortRange (suc depth) first width xs =
    if width <ᵇ 2 then map snd xs
    else halves depth first (width / 2) (first + width / 2) (width - width / 2) xs
  halves depth first half pivot rest xs =
    sortRange depth first half (filter (below pivot) xs) ++
    sortRange depth pivot rest (filter (notBelow pivot) xs)

  sortable-filter : ∀ keep xs → Sortable xs → Sortable (filter keep xs)
  sortable-filter keep [] _ = tt
  sortable-filter keep (x ∷ xs) (first , rest) with keep x
  ... | true = (λ i → first (fst (∈-filter-split keep xs i))) , sortable-filter keep xs rest
  ... | false = sortable-filter keep xs rest

  slide : ∀ {c a v} (xs : List Tagged) → All (Free a ∘ snd) xs →
    a ∷ map snd xs ++ v ∼[ c ] map snd xs ++ a ∷ v
  slide [] _ = ∼-refl
  slide ((_ , b) ∷ xs) free =
    ∼-trans (swap [] _ b _ (free here _)) (∼-cons b (slide xs (free ∘ there)))

  partition : ∀ {c} pivot xs → Sortable xs →
    map snd xs ∼[ c ] map snd (filter (below pivot) xs) ++ map snd (filter (notBelow pivot) xs)
  partition pivot [] _ = ∼-refl
  partition pivot ((p , a) ∷ xs) (first , rest) with p <ᵇ pivot in side
  ... | true = ∼-cons a (partition pivot xs rest)
  ... | false = ∼-trans (∼-cons a (partition pivot xs rest)) (slide _ overtakers-are-free)
    where
    overtakers-are-free : All (Free a ∘ snd) (filter (below pivot) xs)
    overtakers-are-free {q , _} i with ∈-filter-split (below pivot) xs i
    ... | j , low with first j
    ... | inr free = free
    ... | inl p≤q = clash (<ᵇ-complete (≤-trans (s≤s p≤q) (<ᵇ-sound q pivot low))) side

  sortRange-sound : ∀ {c} depth first width xs → Sortable xs →
    map snd xs ∼[ c ] sortRange depth first width xs
  sortRange-sound zero _ _ xs _ = ∼-refl
  sortRange-sound (suc depth) first width xs ok with width <ᵇ 2
  ... | true = ∼-refl
  ... | false =
    ∼-trans (partition (first + width / 2) xs ok)
      (∼-trans (∼-suffix _ (sortRange-sound depth _ _ _ (sortable-filter _ xs ok)))
               (∼-prefix _ (sortRange-sound depth _ _ _ (sortable-filter _ xs ok))))

-- Stable, for tags below the bound.
sort : (bound : Nat) → List Tagged → Word
sort bound = sortRange bound 0 bound

sort-sound : ∀ {c} bound xs → Sortable xs → map snd xs ∼[ c ] sort bound xs
sort-sound bound = sortRange-sound bound 0 bound

-- Dependence through resources: a letter marks some, and waits for earlier marks on some.
record Resources : Set where
  no-eta-equality
  field
    marks waits : Letter → List Nat
    covers : ∀ a b → Any (_∈ waits b) (marks a) ⊎ Free a b

module Sweep (resources : Resources) where
  open Resources resources

  private
    -- The highest tag that has marked the resource so far.
    top : Map Nat → Nat → Nat
    top m k = fromMaybe 0 (lookup k m)

    raise : Nat → List Nat → Map Nat → Map Nat
    raise p [] m = m
    raise p (k ∷ ks) m = raise p ks (insert k (max p (top m k)) m)

    sweep : Map Nat → List Tagged → Bool
    sweep m [] = true
    sweep m ((p , a) ∷ xs) = all (λ k → top m k ≤ᵇ p) (waits a) ∧ sweep (raise p (marks a) m) xs

    raise-grows : ∀ p ks m j → top m j ≤ top (raise p ks m) j
    raise-grows p [] m j = ≤-refl
    raise-grows p (k ∷ ks) m j = ≤-trans once (raise-grows p ks _ j)
      where
      once : top m j ≤ top (insert k (max p (top m k)) m) j
      once rewrite lookup-insert j k (max p (top m k)) m with j == k in same
      ... | true rewrite ==-sound j k same = ≤-max-right p _
      ... | false = ≤-refl

    raise-reaches : ∀ p ks m {k} → k ∈ ks → p ≤ top (raise p ks m) k
    raise-reaches p (_ ∷ ks) m (there i) = raise-reaches p ks _ i
    raise-reaches p (k ∷ ks) m here = ≤-trans once (raise-grows p ks _ k)
      where
      once : p ≤ top (insert k (max p (top m k)) m) k
      once rewrite lookup-insert k k (max p (top m k)) m | ==-refl k = ≤-max-left p (top m k)

    later-are-higher : ∀ m xs → So (sweep m xs) → ∀ {q b k} → (q , b) ∈ xs → k ∈ waits b →
      top m k ≤ q
    later-are-higher m ((p , a) ∷ xs) ok i j with ∧-split (all (λ k → top m k ≤ᵇ p) (waits a)) ok | i
    ... | now , _ | here = ≤ᵇ-sound _ _ (all-sound _ _ now j)
    ... | _ , later | there i′ =
      ≤-trans (raise-grows p (marks a) m _) (later-are-higher _ xs later i′ j)

    sweep-sound : ∀ m xs → So (sweep m xs) → Sortable xs
    sweep-sound m [] _ = tt
    sweep-sound m ((p , a) ∷ xs) ok = first , sweep-sound _ xs later
      where
      later = ∧-right (all (λ k → top m k ≤ᵇ p) (waits a)) ok

      first : All (λ (q , b) → p ≤ q ⊎ Free a b) xs
      first {q , b} i with covers a b
      ... | inr free = inr free
      ... | inl (_ , marked , awaited) =
        inl (≤-trans (raise-reaches p _ m marked) (later-are-higher _ xs later i awaited))

  sortable : List Tagged → Bool
  sortable = sweep empty

  sortable-sound : ∀ xs → So (sortable xs) → Sortable xs
  sortable-sound = sweep-sound empty
